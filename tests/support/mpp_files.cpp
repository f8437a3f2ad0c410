#include "tests/support/mpp_files.h"

#include "core/model/calendar.h"

#include <algorithm>
#include <bit>

namespace daha::test {
namespace {

enum class Stored : std::uint8_t { Flag, Short, Int, Time, Real, Variable, VariableInt };

struct StoredColumn {
    int field;
    Stored as;
    int secondBlockSince = 0; ///< The first generation that has it, if it is in the second block.
};

struct StoredTable {
    std::string name;
    std::uint32_t number;
    std::size_t slotSize;
    int uidField;
    int placeholders; ///< How many slots at its start are not rows.
    std::vector<StoredColumn> columns;
};

StoredTable taskTable()
{
    using T = MppTask;
    StoredTable table{"TBkndTask", 0x14, 47, T::uid, 3, {}};
    const auto add = [&](Stored as, std::initializer_list<int> fields, int secondBlockSince = 0) {
        for (const int field : fields)
            table.columns.push_back({field, as, secondBlockSince});
    };
    add(Stored::Int,
        {T::uid, T::id, T::duration, T::remaining, T::calendar, T::levellingDelay, T::startSlack, T::finishSlack});
    add(Stored::Flag, {T::milestone, T::summary, T::recurring, T::subproject, T::external});
    add(Stored::Short, {T::level, T::unit, T::constraint, T::priority, T::percent});
    add(Stored::Time,
        {T::start, T::finish, T::constraintDate, T::deadline, T::actualStart, T::actualFinish, T::resume});
    add(Stored::Real, {T::cost, T::fixedCost});
    add(Stored::Variable, {T::name, T::notes, T::hyperlink, T::baselineStart, T::text1, T::number1});
    add(Stored::VariableInt, {T::duration1});
    add(Stored::Real, {T::order}, 12);
    add(Stored::Flag, {T::active, T::manual}, 14);
    add(Stored::Time, {T::manualStart, T::manualFinish}, 14);
    add(Stored::Int, {T::manualDuration}, 14);
    add(Stored::Short, {T::manualUnit}, 14);
    return table;
}

StoredTable linkTable()
{
    using enum Stored;
    using L = MppLink;
    return {
        "TBkndCons",
        0x18,
        10,
        L::uid,
        0,
        {{L::uid, Int}, {L::predecessor, Int}, {L::successor, Int}, {L::type, Short}, {L::unit, Short}, {L::lag, Int}}};
}

StoredTable resourceTable()
{
    using enum Stored;
    using R = MppResource;
    StoredTable table{"TBkndRsc", 0x15, 37, R::uid, 3, {{R::uid, Int}, {R::id, Int}, {R::isWork, Flag}}};
    table.columns.insert(table.columns.end(), {{R::calendar, Int},
                                               {R::rate, Real},
                                               {R::units, Real},
                                               {R::name, Variable},
                                               {R::rates, Variable},
                                               {R::availability, Variable},
                                               {R::isCost, Flag, 12},
                                               {R::guid, Real, 12}});
    return table;
}

StoredTable calendarTable()
{
    using enum Stored;
    using C = MppCalendar;
    return {"TBkndCal", 0x16, 10, C::uid, 4, {{C::uid, Int}, {C::base, Int}, {C::name, Variable}, {C::days, Variable}}};
}

StoredTable assignmentTable()
{
    using enum Stored;
    using A = MppAssignment;
    StoredTable table{"TBkndAssn", 0x17, 34, A::uid, 0, {{A::uid, Int}, {A::isContoured, Flag}, {A::task, Int}}};
    table.columns.insert(table.columns.end(), {{A::resource, Int},
                                               {A::delay, Int},
                                               {A::units, Real},
                                               {A::cost, Real},
                                               {A::remainingWork, Variable},
                                               {A::actualWork, Variable}});
    return table;
}

std::size_t sizeOf(Stored as)
{
    return as == Stored::Real ? 8 : as == Stored::Short ? 2 : 4;
}

bool isFixed(Stored as)
{
    return as != Stored::Flag && as != Stored::Variable && as != Stored::VariableInt;
}

std::string storedValue(const MppRow& row, const StoredColumn& column)
{
    const auto found = row.values.find(column.field);
    if (found == row.values.end())
        return std::string(sizeOf(column.as), column.as == Stored::Time ? '\xFF' : '\0');
    if (const auto* number = std::get_if<int>(&found->second))
        return littleEndian(*number, sizeOf(column.as));
    const auto* real = std::get_if<double>(&found->second);
    return real ? mppReal(*real) : std::get<std::string>(found->second);
}

std::string propsStream(const std::map<std::uint32_t, std::string>& props)
{
    std::string stream = std::string(12, '\0') + littleEndian(props.size(), 4);
    for (const auto& [key, value] : props)
        stream += littleEndian(value.size(), 4) + littleEndian(key, 8) + value + std::string(value.size() % 2, '\0');
    return stream;
}

std::string indexHeader(std::size_t count, std::size_t size)
{
    std::string header = littleEndian(0xFADFADBA, 8) + littleEndian(count, 4);
    header.resize(size);
    return header;
}

class TableWriter
{
public:
    TableWriter(const MppFile& file, StoredTable table) : m_file(file), m_table(std::move(table))
    {
        for (const StoredColumn& column : m_table.columns) {
            if (column.secondBlockSince <= file.generation)
                m_blocks.at(column.secondBlockSince > 0 ? 1 : 0).columns.push_back(column);
        }
        m_blocks[0].slotSize = m_table.slotSize;
        m_blocks[1].slotSize = file.secondSlotSize;
        for (Block& block : m_blocks) {
            if (file.hasLaterLayout)
                std::ranges::reverse(block.columns);
        }
    }

    void describeIn(std::map<std::uint32_t, std::string>& props) const
    {
        props[0x3000000 + m_table.number] = mapOf(m_blocks[0]);
        if (m_file.generation > 9)
            props[0x20000 + m_table.number] = mapOf(m_blocks[0]) + mapOf(m_blocks[1]);
    }

    void write(const std::deque<MppRow>& rows, Streams& streams)
    {
        for (int slot = 0; slot < m_table.placeholders; ++slot)
            add({{{m_table.uidField, slot - 0x10000}}, MppRow::State::Blank});
        for (const MppRow& row : rows)
            add(row);
        const std::size_t count =
            m_table.placeholders + rows.size() - std::ranges::count(rows, MppRow::State::Leftover, &MppRow::state);
        const std::string folder = m_file.pathOf(m_table.name + "/");
        streams[folder + "FixedMeta"] = indexHeader(count, 16) + m_blocks[0].index;
        streams[folder + "FixedData"] = m_blocks[0].data;
        if (!m_blocks[1].columns.empty()) {
            streams[folder + "Fixed2Meta"] = indexHeader(count, 16) + m_blocks[1].index;
            streams[folder + "Fixed2Data"] = m_blocks[1].data;
        }
        streams[folder + "VarMeta"] = indexHeader(m_variableCount, 24) + m_variableIndex;
        streams[folder + "Var2Data"] = m_variableData;
    }

private:
    struct Block {
        std::vector<StoredColumn> columns;
        std::size_t slotSize = 0;
        std::string index;
        std::string data;
    };

    /// Any byte will do, as long as it is not the field's number.
    static int mpp9KeyOf(int field) { return field % 250 + 3; }

    static std::string mapOf(const Block& block)
    {
        std::string map;
        std::size_t offset = 0;
        for (const auto& [field, as, since] : block.columns) {
            std::string entry(28, '\0');
            writeAt(entry, 4, littleEndian(isFixed(as) ? offset : 0xFFFF, 2) + littleEndian(mpp9KeyOf(field), 1));
            writeAt(entry, 12, littleEndian(field, 2));
            writeAt(entry, 20, littleEndian(as == Stored::Flag ? 0x64 : 3, 2) + littleEndian(sizeOf(as), 2));
            map += entry;
            offset += isFixed(as) ? sizeOf(as) : 0;
        }
        return map;
    }

    void add(const MppRow& row)
    {
        const std::string uid = storedValue(row, {m_table.uidField, Stored::Int});
        for (Block& block : m_blocks) {
            const int flags = row.state == MppRow::State::Deleted ? 2 : row.state == MppRow::State::Blank ? 4 : 0;
            std::string slot = littleEndian(flags, 4) + littleEndian(block.data.size(), 4);
            slot.resize(block.slotSize);
            if (row.state == MppRow::State::Blank)
                block.data += uid + storedValue(row, {MppTask::id, Stored::Int})
                              + std::string(m_file.generation > 9 ? 8 : 0, '\0');
            for (std::size_t bit = 0; row.state != MppRow::State::Blank && bit < block.columns.size(); ++bit) {
                const StoredColumn& column = block.columns[bit];
                const auto value = row.values.find(column.field);
                if (isFixed(column.as))
                    block.data += storedValue(row, column);
                else if (value != row.values.end() && column.as != Stored::Flag)
                    addVariable(uid, column.field, storedValue(row, column));
                else if (value != row.values.end() && std::get<bool>(value->second))
                    slot[8 + bit / 8] = static_cast<char>(slot[8 + bit / 8] | 1 << (bit % 8));
            }
            block.index += slot;
        }
    }

    void addVariable(const std::string& uid, int field, const std::string& value)
    {
        const std::string offset = littleEndian(m_variableData.size(), 4);
        m_variableIndex += m_file.generation == 9 ? uid.substr(0, 3) + littleEndian(mpp9KeyOf(field), 1) + offset
                                                  : uid + offset + littleEndian(field, 4);
        m_variableData += littleEndian(value.size(), 4) + value;
        ++m_variableCount;
    }

    const MppFile& m_file;
    StoredTable m_table;
    std::array<Block, 2> m_blocks;
    std::string m_variableIndex;
    std::string m_variableData;
    std::size_t m_variableCount = 0;
};

void addAliases(const MppFile& file, std::map<std::uint32_t, std::string>& props, Streams& streams)
{
    if (file.generation == 9) {
        const std::map<int, int> fields{{118, MppTask::text1}, {159, MppTask::duration1}};
        for (int number = 0; number < 200; ++number) {
            const auto alias = file.aliases.find(fields.contains(number) ? fields.at(number) : -1);
            props[1048577] += utf16Of(alias == file.aliases.end() ? "" : alias->second);
        }
        return;
    }
    std::string list = std::string(8, '\0') + littleEndian(file.aliases.size(), 4);
    std::string names;
    for (const auto& [field, alias] : file.aliases) {
        list += littleEndian(0x0B400000 + field, 4) + littleEndian(8 + 8 * file.aliases.size() + names.size(), 4);
        names += utf16Of(alias);
    }
    streams[file.pathOf("TBkndTask/Props")] = propsStream({{71303169, list + names}});
}

void applyMask(const MppFile& file, Streams& streams)
{
    if (!file.rootProps.contains(MppProp::maskCode) || !file.rootProps.contains(MppProp::passwordKinds))
        return;
    for (auto& [path, content] : streams) {
        const bool isRecords = path.ends_with("/FixedData") || path.ends_with("/Fixed2Data");
        if (!path.ends_with("/Props")
            && !(isRecords && (file.generation == 9 || path.find("Task") == std::string::npos)))
            continue;
        for (char& byte : content)
            byte = static_cast<char>(byte ^ ~file.rootProps.at(MppProp::maskCode).front());
    }
}

} // namespace

MppFile::MppFile(int generationNumber) : generation(generationNumber)
{
    const std::string day = "08:00-12:00, 13:00-17:00";
    props[MppProp::start] = mppTime("2030-01-07T08:00");
    props[MppProp::minutesPerDay] = littleEndian(480, 4);
    props[MppProp::calendarName] = utf16Of("Standard");
    props[MppProp::usualWeek] =
        mppDays(generation, {{0, ""}, {1, day}, {2, day}, {3, day}, {4, day}, {5, day}, {6, ""}});
    addCalendar(1, "Standard", -1, {});
    addTask(0, "The project", 0, 0);
}

MppRow& MppFile::addTask(int uid, std::string_view name, double days, int level)
{
    const int id = static_cast<int>(tasks.size());
    return tasks.emplace_back(MppRow{{{MppTask::uid, uid},
                                      {MppTask::id, id},
                                      {MppTask::order, 1.0 * id},
                                      {MppTask::name, utf16Of(name)},
                                      {MppTask::level, level},
                                      {MppTask::duration, static_cast<int>(days * mppDay)},
                                      {MppTask::unit, 7},
                                      {MppTask::calendar, -1},
                                      {MppTask::priority, 500},
                                      {MppTask::active, true}}});
}

MppRow& MppFile::addLink(int predecessor, int successor, int type, int lag, int unit)
{
    return links.emplace_back(MppRow{{{MppLink::uid, static_cast<int>(links.size()) + 1},
                                      {MppLink::predecessor, predecessor},
                                      {MppLink::successor, successor},
                                      {MppLink::type, type},
                                      {MppLink::lag, lag},
                                      {MppLink::unit, unit}}});
}

MppRow& MppFile::addResource(int uid, std::string_view name, double ratePerHour)
{
    return resources.emplace_back(MppRow{{{MppResource::uid, uid},
                                          {MppResource::id, static_cast<int>(resources.size()) + 1},
                                          {MppResource::name, utf16Of(name)},
                                          {MppResource::isWork, true},
                                          {MppResource::calendar, -1},
                                          {MppResource::units, 10'000.0},
                                          {MppResource::rate, ratePerHour}}});
}

MppRow& MppFile::addCalendar(int uid, std::string_view name, int base, const std::string& days)
{
    MppRow& row = calendars.emplace_back(MppRow{{{MppCalendar::uid, uid}, {MppCalendar::base, base}}});
    if (!name.empty())
        row.values[MppCalendar::name] = utf16Of(name);
    if (!days.empty())
        row.values[MppCalendar::days] = days;
    return row;
}

MppRow& MppFile::assign(int task, int resource, double units, double cost)
{
    return assignments.emplace_back(MppRow{{{MppAssignment::uid, static_cast<int>(assignments.size()) + 1},
                                            {MppAssignment::task, task},
                                            {MppAssignment::resource, resource},
                                            {MppAssignment::units, units * 10'000},
                                            {MppAssignment::cost, cost * 100}}});
}

std::string MppFile::pathOf(std::string_view stream) const
{
    return "   1" + std::to_string(generation) + "/" + std::string(stream);
}

Streams MppFile::streams() const
{
    Streams all;
    std::map<std::uint32_t, std::string> allProps = props;
    const auto add = [&](StoredTable table, const std::deque<MppRow>& rows) {
        TableWriter writer(*this, std::move(table));
        writer.describeIn(allProps);
        writer.write(rows, all);
    };
    add(taskTable(), tasks);
    add(linkTable(), links);
    add(resourceTable(), resources);
    add(calendarTable(), calendars);
    add(assignmentTable(), assignments);
    addAliases(*this, allProps, all);
    all[pathOf("Props")] = propsStream(allProps);
    applyMask(*this, all);

    const auto counted = [](const std::string& text) { return littleEndian(text.size() + 1, 4) + text + '\0'; };
    const std::string number = std::to_string(generation);
    all["\1CompObj"] =
        std::string(28, '\0') + counted("Microsoft.Project " + number + ".0") + counted("MSProject.MPP" + number);
    all["Props" + number] = propsStream(rootProps);
    return all;
}

} // namespace daha::test
