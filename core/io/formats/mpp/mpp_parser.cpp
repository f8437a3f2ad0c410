#include "core/io/formats/mpp/mpp_sections.h"
#include "core/io/formats/mpp/mpp_values.h"
#include "core/io/formats/mpp/rich_text.h"
#include "core/io/formats/scheduler_readers.h"

namespace daha::mpp {
namespace {

namespace project_key {
constexpr PropKey start{0x2400002};
constexpr PropKey finish{0x2400003};
constexpr PropKey isFromStart{0x2400004};
constexpr PropKey title{0x2400008};
constexpr PropKey calendarName{0x240000E};
constexpr PropKey currencySymbol{0x2400010};
constexpr PropKey criticalSlackLimit{0x2400014};
constexpr PropKey durationFormat{0x2400015};
constexpr PropKey minutesPerDay{0x240001D};
constexpr PropKey minutesPerWeek{0x240001E};
constexpr PropKey splitsInProgressTasks{0x240001A};
constexpr PropKey hasMultipleCriticalPaths{0x2400039};
constexpr PropKey honorConstraints{0x240003A};
constexpr PropKey statusDate{0x2400045};
} // namespace project_key

/// The title among the document's properties, which all Office files keep in this form. Empty if there is none.
std::string titleInSummary(ByteView summary)
{
    constexpr std::size_t sectionOffsetAt = 44;
    constexpr std::size_t countAt = 4;
    constexpr std::size_t entriesAt = 8;
    constexpr std::size_t entrySize = 8;
    constexpr std::size_t offsetAt = 4;
    constexpr std::size_t afterType = 4;
    constexpr std::uint32_t codePageProperty = 1;
    constexpr std::uint32_t titleProperty = 2;
    constexpr int utf16CodePage = 1200;

    const ByteView section = summary.from(summary.u32(sectionOffsetAt));
    const auto valueOf = [&](std::uint32_t property) {
        for (std::size_t done = 0; done < section.u32(countAt); ++done) {
            const ByteView entry = section.part(entriesAt + done * entrySize, entrySize);
            if (entry.u32(0) == property)
                return section.from(entry.u32(offsetAt) + afterType);
        }
        return ByteView();
    };
    const ByteView sized = valueOf(titleProperty);
    if (sized.empty())
        return {};
    const ByteView title = sized.part(sizeof(std::uint32_t), sized.u32(0));
    const int codePage = valueOf(codePageProperty).u16(0);
    return codePage == utf16CodePage
               ? title.name()
               : fromCodePage(title.chars().substr(0, title.chars().find('\0')), codePage).toStdString();
}

/// The plan's own copy of the title is in Unicode, but may be stale.
std::string titleOf(CompoundFile& container, const Props& props)
{
    constexpr std::string_view summaryStream = "\5SummaryInformation";
    std::string copy = props[project_key::title].name();
    try {
        const std::string summary = container.read(summaryStream);
        const std::string title = titleInSummary(ByteView(summary));
        // A question mark stands for each letter that the code page lacks.
        const bool isLossy = title.find('?') != std::string::npos && !copy.empty();
        return title.empty() || isLossy ? copy : title;
    } catch (const Error&) {
        return copy; // Project opens a file whose summary is missing or damaged, too
    }
}

void addSettings(const PlanFile& file, Element& project)
{
    using namespace project_key;
    const Props& props = file.props();
    const auto integer = [&](PropKey key) {
        return props[key].empty() ? std::nullopt : std::optional(props[key].i32(0));
    };
    const auto isSet = [&](PropKey key) { return !props[key].empty() && props[key].u16(0) != 0; };
    putInteger(project, "SaveVersion", static_cast<int>(file.generation()));
    putText(project, "BuildNumber", file.buildNumber());
    putFlag(project, "ScheduleFromStart", props[isFromStart].empty() || isSet(isFromStart));
    putMoment(project, "StartDate", momentIn(props[start]));
    putMoment(project, "FinishDate", momentIn(props[finish]));
    putMoment(project, "StatusDate", momentIn(props[statusDate]));
    putInteger(project, "CriticalSlackLimit", integer(criticalSlackLimit));
    putFlag(project, "SplitsInProgressTasks", isSet(splitsInProgressTasks));
    putFlag(project, "MultipleCriticalPaths", isSet(hasMultipleCriticalPaths));
    putFlag(project, "HonorConstraints", isSet(honorConstraints));
    putText(project, "CurrencySymbol", props[currencySymbol].name());
    if (!props[durationFormat].empty())
        putInteger(project, "DurationFormat", props[durationFormat].u16(0));
    putInteger(project, "MinutesPerDay", integer(minutesPerDay));
    putInteger(project, "MinutesPerWeek", integer(minutesPerWeek));
}

/// The file knows the project's calendar only by its name.
std::string projectCalendarUid(const PlanFile& file, const Element& calendars)
{
    const std::string name(trimmed(file.props()[project_key::calendarName].name()));
    const Element* firstBase = nullptr;
    for (const Element& calendar : calendars.children) {
        if (!calendar.flag("IsBaseCalendar"))
            continue;
        if (calendar["Name"] == name)
            return calendar["UID"];
        firstBase = firstBase ? firstBase : &calendar;
    }
    if (!firstBase)
        failAsDamaged();
    file.context().warn({}, Text::tr("The project's calendar, %1, is not in the file. %2 was used instead.")
                                .arg(inQuotes(name), inQuotes((*firstBase)["Name"])));
    return (*firstBase)["UID"];
}

} // namespace
} // namespace daha::mpp

namespace daha {

Element parseMpp(CompoundFile& container, ReadContext& context)
{
    mpp::PlanFile file(container, context);
    Element project{"Project"};
    mpp::putText(project, "Title", mpp::titleOf(container, file.props()));
    mpp::addSettings(file, project);

    const auto addSection = [&](const std::string& place, const std::function<Element()>& read) {
        checkAt(place, [&] { project.children.push_back(read()); });
    };
    addSection(Text::tr("Tasks"), [&] { return mpp::tasksOf(file); });
    checkAt(Text::tr("Links"), [&] { mpp::addLinks(file, project.children.back()); });
    addSection(Text::tr("Custom fields"), [&] { return mpp::extendedAttributesOf(file); });
    addSection(Text::tr("Resources"), [&] { return mpp::resourcesOf(file); });
    addSection(Text::tr("Calendars"), [&] { return mpp::calendarsOf(file, project.child("Resources")); });
    addSection(Text::tr("Assignments"), [&] { return mpp::assignmentsOf(file); });
    mpp::putText(project, "CalendarUID", mpp::projectCalendarUid(file, project.child("Calendars")));
    return project;
}

} // namespace daha
