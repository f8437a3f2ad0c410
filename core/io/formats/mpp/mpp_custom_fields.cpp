#include "core/io/formats/mpp/mpp_sections.h"
#include "core/io/formats/mpp/mpp_table.h"
#include "core/io/formats/mpp/mpp_values.h"

#include <algorithm>
#include <array>

namespace daha::mpp {
namespace {

/// XML numbers the fields of all tables in one series.
constexpr int firstTaskFieldId = 0x0B400000;

struct OwnField {
    Field field;
    bool isDuration;
    int mpp9AliasNumber;
};

/// Text1 to Text3, Duration1 and Duration3, as in mspdi::customFields.
constexpr std::array<OwnField, 5> ownFields{{{Field{51}, false, 118},
                                             {Field{54}, false, 119},
                                             {Field{57}, false, 120},
                                             {Field{103}, true, 159},
                                             {Field{105}, true, 163}}};

/// The first and last of each run of texts, dates, flags, numbers, durations, costs and outline codes.
constexpr std::array<std::pair<int, int>, 6> customRuns{
    {{51, 70}, {72, 81}, {87, 91}, {103, 108}, {258, 336}, {416, 435}}};

int fieldIdOf(Field field)
{
    return firstTaskFieldId + static_cast<int>(field);
}

/// The names of all the fields follow each other, most of them empty.
std::string mpp9AliasOf(const OwnField& own, const PlanFile& file)
{
    constexpr PropKey taskAliases{0x100001};
    const ByteView names = file.props()[taskAliases];
    std::size_t offset = 0;
    for (int passed = 0; passed < own.mpp9AliasNumber && names.holds(offset, 2); offset += 2)
        passed += names.u16(offset) == 0 ? 1 : 0;
    return names.from(offset).name();
}

/// A list of fields, each with the offset of its name.
std::string aliasOf(const OwnField& own, const Props& taskProps)
{
    constexpr PropKey definitions{0x4400001};
    constexpr std::size_t offsetsCountFrom = 4;
    constexpr std::size_t countAt = 8;
    constexpr std::size_t entriesAt = 12;
    constexpr std::size_t entrySize = 8;
    constexpr std::size_t nameOffsetAt = 4;
    const ByteView list = taskProps[definitions];
    if (!list.holds(0, entriesAt))
        return {};
    for (std::size_t done = 0; done < list.u32(countAt); ++done) {
        const ByteView entry = list.part(entriesAt + done * entrySize, entrySize);
        if (entry.i32(0) == fieldIdOf(own.field))
            return list.from(offsetsCountFrom + entry.u32(nameOffsetAt)).name();
    }
    return {};
}

bool isUsed(const Record& record, Field field)
{
    constexpr std::string_view noDate = "\xFF\xFF\xFF\xFF";
    const std::string_view value = record.bytes(field).chars();
    return record.flag(field).value_or(value.find_first_not_of('\0') != std::string_view::npos && value != noDate);
}

bool usesForeignField(const Record& record)
{
    for (const auto& [first, last] : customRuns) {
        for (int number = first; number <= last; ++number) {
            const Field field{static_cast<std::uint16_t>(number)};
            if (isUsed(record, field) && std::ranges::find(ownFields, field, &OwnField::field) == ownFields.end())
                return true;
        }
    }
    return false;
}

/// A value that was picked from a list is stored as a reference to it.
bool isFromList(ByteView value)
{
    constexpr std::uint16_t referenceMark = 0x0701;
    return value.size() > sizeof(std::int32_t) && value.u16(0) == referenceMark;
}

} // namespace

Element extendedAttributesOf(PlanFile& file)
{
    const bool isMpp9 = file.generation() == Generation::Mpp9;
    const std::string path = Table::pathOf(TableKind::Tasks, "Props");
    const Props taskProps = !isMpp9 && file.has(path) ? Props(file.maskedStream(path)) : Props();
    Element definitions{"ExtendedAttributes"};
    for (const OwnField& own : ownFields) {
        Element definition{"ExtendedAttribute"};
        putInteger(definition, "FieldID", fieldIdOf(own.field));
        putText(definition, "Alias", isMpp9 ? mpp9AliasOf(own, file) : aliasOf(own, taskProps));
        file.append(definitions, std::move(definition));
    }
    return definitions;
}

void addCustomFields(const Record& record, Element& task)
{
    bool usesOthers = usesForeignField(record);
    for (const OwnField& own : ownFields) {
        const ByteView value = record.bytes(own.field);
        usesOthers = usesOthers || isFromList(value);
        if (value.empty() || isFromList(value))
            continue;
        Element attribute{"ExtendedAttribute"};
        putInteger(attribute, "FieldID", fieldIdOf(own.field));
        if (own.isDuration)
            putDuration(attribute, "Value", record.integer(own.field));
        else
            putText(attribute, "Value", record.text(own.field));
        if (attribute.has("Value"))
            task.children.push_back(std::move(attribute));
    }
    if (usesOthers)
        task.children.push_back({"ExtendedAttribute"});
}

} // namespace daha::mpp
