#pragma once

#include "core/model/register.h"
#include "core/schedule/follow_up.h"
#include "ui/widgets/record_table.h"

#include <unordered_map>

namespace daha {

/// The register, whole or as a look-ahead. Its words and states are edited in place.
class RegisterTable : public RecordTable
{
    Q_OBJECT

public:
    explicit RegisterTable(Document& document);

    /// `stakes` is null until they are known; the rows then keep the places that they had.
    void setEntries(std::vector<RegisterEntry> entries, const Stakes* stakes, std::optional<int> weeksAhead);
    void clear();

    [[nodiscard]] int rowCount() const { return countOf(m_entries); }
    [[nodiscard]] const RegisterEntry& entryAt(int row) const { return m_entries[row]; }
    [[nodiscard]] std::optional<Dependency> currentMark() const;
    [[nodiscard]] std::vector<Dependency> selectedMarks() const;
    /// Goes to the first row from `row` on, and then from the top, that is wanted. Returns false if none is.
    bool goTo(int row, const std::function<bool(const Dependency&)>& isWanted);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    enum Place : std::uint8_t {
        Consumer,
        Supplier,
        Subject,
        Value,
        Owner,
        State,
        Weight,
        ToDo,
        Needed,
        Known,
        Days,
        Cost
    };

    static std::vector<RecordModel::Column> makeColumns(RegisterTable* table);
    static RecordModel::Column columnFor(RegisterTable* table, RegisterField field, RecordModel::Width width,
                                         const QString& help);
    [[nodiscard]] RecordModel::Key keyOf(const Dependency& mark) const;
    void rank(std::vector<RegisterEntry>& entries, const Stakes* stakes);

    Project m_shown;
    QStringList m_labels; ///< By activity.
    std::vector<RegisterEntry> m_entries;
    std::vector<Duty> m_duties;                        ///< By row, in a look-ahead.
    std::unordered_map<RecordModel::Key, int> m_ranks; ///< By the last stakes that were known.
    const Document& m_document;
};

} // namespace daha
