#include "core/io/formats/mpp/mpp_file.h"

#include "core/io/file_limits.h"
#include "core/io/formats/scheduler_readers.h"

#include <algorithm>
#include <charconv>

namespace daha::mpp {
namespace {

constexpr std::string_view classStream = "\1CompObj";

constexpr PropKey passwordKinds{0x35400000};
constexpr PropKey passwordToOpen{0x35400004};
constexpr PropKey maskCode{0x35400007};
constexpr PropKey savingBuild{0x3540000C};

/// The class stream names the format, as in "MSProject.MPP14", or "MSProject.MPT14" for a template. 0 if it does not.
int formatNumberOf(std::string_view classNames)
{
    int number = 0;
    for (const std::string_view prefix : {"MSProject.MPP", "MSProject.MPT"}) {
        if (const std::size_t place = classNames.find(prefix); place != std::string_view::npos)
            std::from_chars(classNames.data() + place + prefix.size(), classNames.data() + classNames.size(), number);
    }
    return number;
}

Generation generationOf(CompoundFile& container)
{
    constexpr int project98 = 8;
    const int number = formatNumberOf(container.read(classStream));
    for (const Generation generation : {Generation::Mpp9, Generation::Mpp12, Generation::Mpp14}) {
        if (number == static_cast<int>(generation))
            return generation;
    }
    if (number == project98)
        throw Error(Text::tr("This file is in the format of Project 98 (MPP8), which cannot be read. Open it in "
                             "Project 2000 to 2010, and save it in a later format or as XML."));
    throw Error(Text::tr("This Microsoft Project file is older than Project 2000, or of a kind that cannot be read. "
                         "Open it in Project, and choose File > Save As > XML Format (.xml)."));
}

std::size_t elementsIn(const Element& element)
{
    std::size_t count = 1;
    for (const Element& child : element.children)
        count += elementsIn(child);
    return count;
}

} // namespace

PlanFile::PlanFile(CompoundFile& container, ReadContext& context)
    : m_container(container), m_context(context), m_generation(generationOf(container))
{
    const std::string number = std::to_string(static_cast<int>(m_generation));
    m_storage = "   1" + number + "/";
    const Props root(container.read("Props" + number));
    const auto byteOf = [&](PropKey key) { return root[key].empty() ? 0 : root[key].u8(0); };

    constexpr int neededToOpen = 1;
    if ((byteOf(passwordKinds) & neededToOpen) != 0
        && (m_generation != Generation::Mpp14 || !root[passwordToOpen].empty()))
        throw Error(Text::tr("This Microsoft Project file needs a password to open. In Project, choose File > Save As "
                             "> Tools > General Options, clear the protection password, and save a copy."));
    if (byteOf(passwordKinds) != 0 && byteOf(maskCode) != 0)
        m_mask = static_cast<std::uint8_t>(~byteOf(maskCode));

    // The class stream has a version too, but it may be stale.
    m_buildNumber = root[savingBuild].empty() ? number + ".0.0.0" : root[savingBuild].name();
    std::ranges::replace(m_buildNumber, ',', '.');
    m_props = Props(maskedStream("Props"));
}

std::string PlanFile::maskedStream(const std::string& path)
{
    std::string stream = plainStream(path);
    if (m_mask != 0) {
        for (char& byte : stream)
            byte = static_cast<char>(byte ^ m_mask);
    }
    return stream;
}

void PlanFile::append(Element& list, Element record)
{
    m_elementCount += elementsIn(record);
    if (m_elementCount > limits::xmlElements)
        throw Error(Text::tr("The file holds more values than the limit of 12,000,000."));
    record.children.shrink_to_fit();
    list.children.push_back(std::move(record));
}

} // namespace daha::mpp

bool daha::isFromMicrosoftProject(CompoundFile& container)
{
    if (!container.has(mpp::classStream))
        return false;
    const std::string classNames = container.read(mpp::classStream);
    return classNames.find("MSProject") != std::string::npos
           || classNames.find("Microsoft Project") != std::string::npos;
}
