#pragma once

#include "core/model/error.h"
#include "core/model/text.h"

#include <cstdint>
#include <map>
#include <stop_token>

namespace daha {

enum class Layout : std::uint8_t { Automatic, Matrix, TaskList, EdgeList };

/// The columns of a list that the user can assign. An edge list's `Name` needs its `Predecessors`.
enum class ListColumn : std::uint8_t { Id, Name, Predecessors, Duration, Group };

/// A column's number from 0 for each role; `noColumn` says that the list has none.
using ListColumns = std::map<ListColumn, int>;
constexpr int noColumn = -1;

/// What the user can say about a file. Whatever is left empty is worked out from its content.
struct ReadOptions {
    bool transpose = false;
    std::string sheet;
    std::string encoding;
    Layout layout = Layout::Automatic;
    ListColumns columns;
    bool numbersOnly = false; ///< A matrix holds values, for which a tick or a letter cannot stand.
};

/// What every reader shares: the options, the warnings so far, progress and cancelling.
class ReadContext
{
public:
    explicit ReadContext(ReadOptions options = {}, std::stop_token stop = {},
                         std::function<void(double)> progress = {});

    [[nodiscard]] const ReadOptions& options() const { return m_options; }

    /// `place` is such as "Row 4", or empty if the warning is about the whole file.
    void warn(std::string_view place, std::string_view message);
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// Reading has two passes, bytes to table and table to project. Throws Cancelled once the user has cancelled.
    enum class Pass : std::uint8_t { Parse, Interpret };
    void advance(Pass pass, std::size_t done, std::size_t total);

private:
    ReadOptions m_options;
    std::stop_token m_stop;
    std::function<void(double)> m_progress;
    double m_reported = 0;
    std::vector<std::string> m_warnings;
    std::int64_t m_unlisted = 0;
};

[[noreturn]] void failAt(std::string_view place, std::string_view message);

/// Runs `check`, and puts `place` in front of any Error that it throws. A UsageError has no place.
void checkAt(std::string_view place, const std::function<void()>& check);

} // namespace daha
