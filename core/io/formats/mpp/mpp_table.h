#pragma once

#include "core/io/formats/mpp/mpp_field_map.h"

#include <span>

namespace daha::mpp {

/// In the order in which they are read.
enum class TableKind : std::uint8_t { Tasks, Links, Resources, Calendars, Assignments };

class Table;

/// One live row of a table. Each value is empty if the file's generation lacks the field, or the row has none.
class Record
{
public:
    [[nodiscard]] int uid() const { return m_uid; }

    [[nodiscard]] std::optional<bool> flag(Field field) const;
    [[nodiscard]] std::optional<int> integer(Field field) const;
    /// For a field without which the row has no meaning: its absence is damage.
    [[nodiscard]] int required(Field field) const;
    [[nodiscard]] std::optional<double> real(Field field) const;
    [[nodiscard]] std::optional<Moment> moment(Field field) const;
    [[nodiscard]] std::string text(Field field) const;
    [[nodiscard]] ByteView bytes(Field field) const;

private:
    friend class Table;

    struct Block {
        ByteView slot;
        ByteView data;
    };

    Record(const Table& table, Block first, Block second) : m_table(&table), m_first(first), m_second(second) {}

    [[nodiscard]] const Block& blockOf(FieldMap::Place place) const
    {
        return place.isInSecondBlock ? m_second : m_first;
    }

    const Table* m_table;
    Block m_first;
    Block m_second;
    int m_uid = 0;
};

/// The rows of one table, without those that are deleted or left over from earlier saves.
class Table
{
public:
    Table(PlanFile& file, TableKind kind);
    Q_DISABLE_COPY_MOVE(Table)

    [[nodiscard]] static bool isIn(const PlanFile& file, TableKind kind);
    /// The path of one of its streams.
    [[nodiscard]] static std::string pathOf(TableKind kind, std::string_view stream);

    [[nodiscard]] std::span<const Record> records() const { return m_records; }
    /// The IDs of the rows that the user has left blank.
    [[nodiscard]] const std::vector<int>& blankIds() const { return m_blankIds; }

    /// Reports progress, and throws Cancelled once the user has cancelled.
    void advance(std::size_t recordsDone) const;

private:
    friend class Record;

    struct Variable {
        std::pair<std::uint32_t, std::uint32_t> uidAndKey;
        std::uint32_t offset;
    };

    [[nodiscard]] std::string fixedStream(std::string_view name) const;
    void listRecords();
    void listVariables();
    [[nodiscard]] ByteView variable(int uid, std::uint32_t key) const;

    PlanFile& m_file;
    TableKind m_kind;
    FieldMap m_map;
    std::string m_slots;
    std::string m_data;
    std::string m_secondSlots;
    std::string m_secondData;
    std::string m_variableData;
    std::vector<Record> m_records;
    std::vector<int> m_blankIds;
    std::vector<Variable> m_variables; ///< Sorted.
};

} // namespace daha::mpp
