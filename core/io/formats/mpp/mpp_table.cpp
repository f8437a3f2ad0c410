#include "core/io/formats/mpp/mpp_table.h"

#include "core/io/file_limits.h"
#include "core/io/formats/mpp/mpp_values.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace daha::mpp {
namespace {

struct TableShape {
    std::string_view storage;
    std::uint32_t number;
    std::size_t slotSize;
    Field uid;
};

/// By TableKind.
constexpr std::array<TableShape, 5> tableShapes{{{"TBkndTask", 0x14, 47, Field{86}},
                                                 {"TBkndCons", 0x18, 10, Field{0}},
                                                 {"TBkndRsc", 0x15, 37, Field{27}},
                                                 {"TBkndCal", 0x16, 10, Field{9}},
                                                 {"TBkndAssn", 0x17, 34, Field{0}}}};

const TableShape& shapeOf(TableKind kind)
{
    return tableShapes.at(static_cast<std::size_t>(kind));
}

/// Both kinds of index, FixedMeta and VarMeta, start alike.
constexpr std::uint32_t indexMark = 0xFADFADBA;
constexpr std::size_t indexCountAt = 8;

constexpr std::size_t slotsAt = 16;
constexpr std::size_t slotOffsetAt = 4;
constexpr std::size_t slotBitsAt = 8;
constexpr std::uint8_t deletedSlot = 0x02;
constexpr std::uint8_t blankSlot = 0x04;
constexpr std::size_t blankIdAt = 4;

/// Tells where each record ends, which is where the next one in the stream starts.
class RecordBounds
{
public:
    RecordBounds(ByteView data, std::vector<std::uint32_t> starts) : m_data(data), m_starts(std::move(starts))
    {
        std::ranges::sort(m_starts);
        if (std::ranges::adjacent_find(m_starts) != m_starts.end())
            failAsDamaged();
    }

    [[nodiscard]] ByteView recordOf(ByteView slot) const
    {
        const std::uint32_t start = slot.u32(slotOffsetAt);
        const auto next = std::ranges::upper_bound(m_starts, start);
        return next == m_starts.end() ? m_data.from(start) : m_data.part(start, *next - start);
    }

private:
    ByteView m_data;
    std::vector<std::uint32_t> m_starts;
};

} // namespace

std::optional<bool> Record::flag(Field field) const
{
    const FieldMap::Place place = m_table->m_map[field];
    if (place.kind != FieldMap::Kind::Flag)
        return std::nullopt;
    return (blockOf(place).slot.u8(slotBitsAt + place.at / 8) >> (place.at % 8) & 1) != 0;
}

ByteView Record::bytes(Field field) const
{
    const FieldMap::Place place = m_table->m_map[field];
    if (place.kind == FieldMap::Kind::Fixed)
        return blockOf(place).data.part(place.at, place.size);
    return place.kind == FieldMap::Kind::Variable ? m_table->variable(m_uid, place.at) : ByteView();
}

std::optional<int> Record::integer(Field field) const
{
    const ByteView value = bytes(field);
    if (value.empty())
        return std::nullopt;
    return m_table->m_map[field].size == sizeof(std::int16_t) ? static_cast<std::int16_t>(value.u16(0)) : value.i32(0);
}

int Record::required(Field field) const
{
    const auto value = integer(field);
    if (!value)
        failAsDamaged();
    return *value;
}

std::optional<double> Record::real(Field field) const
{
    // Project 2010 may cut the costs off the records of a file from 2007. The table warns of it.
    const FieldMap::Place place = m_table->m_map[field];
    if (place.kind == FieldMap::Kind::Fixed && !place.isInSecondBlock && !m_first.data.holds(place.at, place.size))
        return std::nullopt;
    const ByteView value = bytes(field);
    if (value.empty())
        return std::nullopt;
    if (!std::isfinite(value.f64(0)))
        failAsDamaged();
    return value.f64(0);
}

std::optional<Moment> Record::moment(Field field) const
{
    return momentIn(bytes(field));
}

std::string Record::text(Field field) const
{
    return bytes(field).name();
}

Table::Table(PlanFile& file, TableKind kind) : m_file(file), m_kind(kind), m_map(file, shapeOf(kind).number)
{
    advance(0);
    m_slots = file.plainStream(pathOf(kind, "FixedMeta"));
    m_data = fixedStream("FixedData");
    // The second block of the other tables holds nothing that is read.
    if (file.generation() != Generation::Mpp9 && (kind == TableKind::Tasks || kind == TableKind::Resources)) {
        m_secondSlots = file.plainStream(pathOf(kind, "Fixed2Meta"));
        m_secondData = fixedStream("Fixed2Data");
    }
    if (kind != TableKind::Links)
        listVariables();
    listRecords();
}

bool Table::isIn(const PlanFile& file, TableKind kind)
{
    return file.has(std::string(shapeOf(kind).storage));
}

std::string Table::pathOf(TableKind kind, std::string_view stream)
{
    return std::string(shapeOf(kind).storage).append("/").append(stream);
}

void Table::advance(std::size_t recordsDone) const
{
    const std::size_t share = m_records.size() + 1;
    m_file.context().advance(ReadContext::Pass::Parse, static_cast<std::size_t>(m_kind) * share + recordsDone,
                             tableShapes.size() * share);
}

std::string Table::fixedStream(std::string_view name) const
{
    const bool isMasked = m_kind != TableKind::Tasks || m_file.generation() == Generation::Mpp9;
    return isMasked ? m_file.maskedStream(pathOf(m_kind, name)) : m_file.plainStream(pathOf(m_kind, name));
}

void Table::listRecords()
{
    const ByteView index(m_slots);
    const std::size_t slotSize = shapeOf(m_kind).slotSize;
    const std::size_t room = index.from(slotsAt).size() / slotSize;
    // Slots past the count are leftovers, which would bring deleted rows back.
    const std::size_t count = index.u32(indexCountAt);
    if (index.u32(0) != indexMark || count > room)
        failAsDamaged();
    limits::checkRecords(static_cast<std::int64_t>(count));
    if (count == 0)
        return;

    // The second block's slots grow from version to version, but there are as many as of the first.
    const bool hasSecond = !m_secondSlots.empty();
    const ByteView secondIndex = hasSecond ? ByteView(m_secondSlots).from(slotsAt) : ByteView();
    if (secondIndex.size() % room != 0)
        failAsDamaged();
    const std::size_t secondSize = secondIndex.size() / room;

    std::vector<std::uint32_t> starts;
    std::vector<std::uint32_t> secondStarts;
    for (std::size_t row = 0; row < count; ++row) {
        const ByteView slot = index.part(slotsAt + row * slotSize, slotSize);
        if ((slot.u8(0) & deletedSlot) != 0)
            continue;
        starts.push_back(slot.u32(slotOffsetAt));
        if ((slot.u8(0) & blankSlot) != 0) {
            m_blankIds.push_back(ByteView(m_data).from(starts.back()).i32(blankIdAt));
            continue;
        }
        const ByteView second = secondIndex.part(row * secondSize, secondSize);
        if (hasSecond)
            secondStarts.push_back(second.u32(slotOffsetAt));
        m_records.push_back(Record(*this, {slot, {}}, {second, {}}));
    }

    const RecordBounds bounds(ByteView(m_data), std::move(starts));
    const RecordBounds secondBounds(ByteView(m_secondData), std::move(secondStarts));
    std::vector<int> uids;
    bool isAnyShort = false;
    for (Record& record : m_records) {
        record.m_first.data = bounds.recordOf(record.m_first.slot);
        if (hasSecond)
            record.m_second.data = secondBounds.recordOf(record.m_second.slot);
        record.m_uid = record.required(shapeOf(m_kind).uid);
        uids.push_back(record.m_uid);
        isAnyShort = isAnyShort || record.m_first.data.size() < m_map.recordSize();
    }
    std::ranges::sort(uids);
    if (std::ranges::adjacent_find(uids) != uids.end())
        failAsDamaged();
    if (isAnyShort)
        m_file.context().leaveOut(Text::tr("the costs and rates of rows that were saved incomplete"));
}

void Table::listVariables()
{
    constexpr std::size_t entriesAt = 24;
    constexpr std::size_t offsetAt = 4;
    constexpr std::size_t keyAt = 8;
    constexpr std::size_t entrySize = 12;
    constexpr std::size_t mpp9KeyAt = 3;
    constexpr std::size_t mpp9EntrySize = 8;
    constexpr std::uint32_t mpp9UidBits = 0xFFFFFF;

    const std::string stream = m_file.plainStream(pathOf(m_kind, "VarMeta"));
    const ByteView index(stream);
    // Project also opens an index whose mark is zero.
    if (index.u32(0) != indexMark && index.u32(0) != 0)
        failAsDamaged();
    const bool isMpp9 = m_file.generation() == Generation::Mpp9;
    const std::size_t size = isMpp9 ? mpp9EntrySize : entrySize;
    const ByteView entries = index.part(entriesAt, index.u32(indexCountAt) * size);
    if (entries.empty())
        return;

    m_variableData = m_file.plainStream(pathOf(m_kind, "Var2Data"));
    const ByteView data(m_variableData);
    m_variables.reserve(entries.size() / size);
    std::size_t total = 0;
    for (std::size_t start = 0; start < entries.size(); start += size) {
        const ByteView entry = entries.part(start, size);
        const std::uint32_t offset = entry.u32(offsetAt);
        if (isMpp9)
            m_variables.push_back({{entry.u32(0) & mpp9UidBits, entry.u8(mpp9KeyAt)}, offset});
        else
            m_variables.push_back({{entry.u32(0), entry.u16(keyAt)}, offset});
        // A value that lies outside the stream is only a fault if it is read.
        if (data.holds(offset, sizeof offset) && data.holds(offset + sizeof offset, data.u32(offset)))
            total += data.u32(offset);
    }
    // Otherwise many rows could each make a copy of one large value.
    constexpr std::size_t mostSharing = 2;
    if (total > mostSharing * data.size())
        failAsDamaged();
    std::ranges::stable_sort(m_variables, {}, &Variable::uidAndKey);
}

ByteView Table::variable(int uid, std::uint32_t key) const
{
    const std::pair wanted(static_cast<std::uint32_t>(uid), key);
    const auto after = std::ranges::upper_bound(m_variables, wanted, {}, &Variable::uidAndKey);
    if (after == m_variables.begin() || std::prev(after)->uidAndKey != wanted)
        return {};
    const ByteView sized = ByteView(m_variableData).from(std::prev(after)->offset);
    return sized.part(sizeof(std::uint32_t), sized.u32(0));
}

} // namespace daha::mpp
