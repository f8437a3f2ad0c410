#pragma once

#include "core/io/column_roles.h"
#include "core/model/error.h"
#include "core/model/text.h"
#include "core/model/timing.h"

#include <cstdint>
#include <map>
#include <stop_token>

namespace daha {

enum class Layout : std::uint8_t { Automatic, Matrix, TaskList, EdgeList };

/// What the user can say about a file. Whatever is left empty is worked out from its content.
struct ReadOptions {
    bool transpose = false;
    std::string sheet{};
    std::string encoding{};
    Layout layout = Layout::Automatic;
    std::map<int, ColumnRole> roles{};                            ///< By column, from 0.
    std::vector<std::pair<ColumnRole, std::string>> namedRoles{}; ///< Each with a column's heading or letter.
    std::optional<int> headingRow{}; ///< As the sheet numbers it, as is the last row; 0 if there is none.
    std::optional<int> lastRow{};
    bool numbersOnly = false; ///< A matrix holds values, for which a tick or a letter cannot stand.
    bool isPasted = false;    ///< The user means it as a plan, even if it is only a column of words.
};

/// What every reader shares: the options, the warnings so far, progress and cancelling.
class ReadContext
{
public:
    explicit ReadContext(ReadOptions options = {}, std::stop_token stop = {},
                         std::function<void(double)> progress = {});

    [[nodiscard]] const ReadOptions& options() const { return m_options; }

    void notePasted() { m_options.isPasted = true; }

    /// `place` is such as "Row 4", or empty if the warning is about the whole file.
    void warn(std::string_view place, std::string_view message);
    /// Names a kind of thing that the file holds and a plan does not. One warning lists them all.
    void leaveOut(const std::string& what);
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// So that a reading that is given up can take back what it said.
    [[nodiscard]] std::size_t warningCount() const { return m_warnings.size(); }
    void withdrawWarningsFrom(std::size_t count) { m_warnings.resize(count); }

    /// A warning that another reading is about as likely, or that this one fails its checks. Such warnings come first.
    void ask(std::string_view place, std::string_view question);

    std::vector<StoredDates> storedDates;
    std::vector<std::string> questions;

    /// Reading has two passes, bytes to table and table to project. Throws Cancelled once the user has cancelled.
    enum class Pass : std::uint8_t { Parse, Interpret };
    void advance(Pass pass, std::size_t done, std::size_t total);

private:
    ReadOptions m_options;
    std::stop_token m_stop;
    std::function<void(double)> m_progress;
    double m_reported = 0;
    std::vector<std::string> m_asked;
    std::vector<std::string> m_warnings;
    std::vector<std::string> m_leftOut;
    std::int64_t m_unlisted = 0;
};

[[noreturn]] void failAt(std::string_view place, std::string_view message);

/// Runs `check`, and puts `place` in front of any Error that it throws. A UsageError has no place.
void checkAt(std::string_view place, const std::function<void()>& check);

} // namespace daha
