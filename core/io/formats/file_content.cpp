#include "core/io/formats/file_content.h"

#include "core/io/file_access.h"
#include "core/io/file_limits.h"
#include "core/io/formats/mspdi/mspdi_splits.h"
#include "core/io/text/element_count.h"
#include "core/io/text/encoding.h"
#include "core/model/limits.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace daha {
namespace {

using namespace std::string_view_literals;

/// ProjectLibre keeps the plan as Project XML too, after its own binary form.
void unwrapProjectLibre(std::string& bytes)
{
    constexpr std::string_view marker = "@@@@@@@@@@ProjectLibreSeparator_MSXML@@@@@@@@@@";
    const bool isJavaObject = bytes.starts_with("\xAC\xED");
    const std::size_t place = bytes.find(marker);
    if (place != std::string::npos
        && (isJavaObject || std::string_view(bytes).substr(place + marker.size()).starts_with("<?xml")))
        bytes.erase(0, place + marker.size());
    else if (isJavaObject)
        throw Error(
            Text::tr("This ProjectLibre or OpenProj file is too old to be read: choose File > Save As > XML there."));
}

/// Refuses a list of far too many tasks or resources before the rest of it is read. PlanBuilder counts exactly.
void checkLongList(const Element& list)
{
    const bool isOwnProject = list.name == "Project" && !list.flag("external") && list["Exported"] != "N";
    const bool isOutline = list.name == "Tasks" || list.name == "tasks" || list.name == "task";
    const auto isTask = [&](const Element& child) {
        return isOutline ? (child.name == "Task" || child.name == "task") && !child.flag("IsNull")
                               && !child.flag("ExternalTask")
                         : isOwnProject && child.name == "Activity";
    };
    limits::checkActivities(std::ranges::count_if(list.children, isTask) - limits::groups - 1);
    const auto isResource = [](const Element& child) { return child.name == "Resource" && !child.flag("IsNull"); };
    if (list.name == "Resources")
        limits::checkResources(std::ranges::count_if(list.children, isResource) - 1);
}

Element readWhole(std::string_view text, XmlReader& xml)
{
    static constexpr std::array bulky{"TimephasedData"sv, "Baseline"sv, "BaselineProject"sv, "Spread"sv};
    if (countXmlElements(text, bulky, limits::xmlElements) > limits::xmlElements)
        throw Error(Text::tr("The XML holds more elements than the limit of 12,000,000."));
    return Element::read(xml, {bulky, digestTimephasedData, checkLongList});
}

} // namespace

FileContent::FileContent(std::string bytes, ReadContext& context)
{
    if (CompoundFile::startsLikeOne(bytes)) {
        m_packed = std::move(bytes);
        m_compoundFile.emplace(ByteView(m_packed));
        return;
    }
    if (bytes.starts_with("PK\x03\x04"sv) || bytes.starts_with("PK\x05\x06"sv)) {
        m_packed = std::move(bytes);
        m_archive.emplace(m_packed);
        return;
    }

    unwrapProjectLibre(bytes);
    constexpr std::size_t markAndSpaces = 2000;
    if (std::string_view(bytes).substr(0, markAndSpaces).find('{') != std::string_view::npos) // decoding uses them up
        m_fingerprint = fingerprintOf(bytes);
    DecodedText decoded = decodeText(std::move(bytes), context);
    m_text = std::move(decoded.utf8);
    m_encoding = std::move(decoded.encoding);
    if (trimmed(m_text).empty())
        throw Error(Text::tr("The file is empty."));

    static const QRegularExpression xmlOpening(
        R"(^[ \r\n]*<(\?xml|!DOCTYPE|!--|[\w:]+\s+[\w:-]+=|(Project|project|dsm|html|\w*BusinessObjects)>))");
    if (startsLike(xmlOpening))
        m_rootName = m_xml.emplace(m_text, context).name().toString().toStdString();
}

bool FileContent::startsLike(const QRegularExpression& opening) const
{
    return opening.match(QString::fromUtf8(m_text.data(), std::min<qsizetype>(std::ssize(m_text), 2000))).hasMatch();
}

const Element& FileContent::root()
{
    if (!m_root)
        m_root = readWhole(m_text, *m_xml);
    return *m_root;
}

} // namespace daha
