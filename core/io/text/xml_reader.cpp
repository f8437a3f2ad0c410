#include "core/io/text/xml_reader.h"

#include "core/model/limits.h"

#include <algorithm>
#include <cmath>

namespace daha {

XmlReader::XmlReader(std::string_view utf8, ReadContext& context) : m_context(context)
{
    // Without its declaration a document is UTF-8, which this one now is whatever it was saved as.
    std::size_t start = std::min(utf8.find('<'), utf8.size());
    if (const std::size_t end = utf8.find("?>");
        utf8.substr(start).starts_with("<?xml") && end != std::string_view::npos && end > start)
        start = end + 2;
    m_skippedLines = std::ranges::count(utf8.substr(0, start), '\n');
    m_bytes = QByteArray::fromRawData(utf8.data() + start, static_cast<qsizetype>(utf8.size() - start));
    // XML forbids these, but Primavera writes them into notes. The bytes are copied only if there is one.
    const auto isForbidden = [](char byte) {
        return byte > 0 && byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
    };
    if (std::ranges::any_of(utf8, isForbidden))
        std::ranges::replace_if(m_bytes, isForbidden, ' ');
    m_device.setBuffer(&m_bytes);
    m_device.open(QIODevice::ReadOnly);
    m_xml.setDevice(&m_device);
    while (!m_xml.isStartElement())
        step();
}

void XmlReader::step()
{
    constexpr int deepest = 200;
    m_xml.readNext();
    m_depth += m_xml.isStartElement() ? 1 : m_xml.isEndElement() ? -1 : 0;
    if (m_xml.error() == QXmlStreamReader::PrematureEndOfDocumentError || m_xml.isEndDocument())
        failAt(place(), Text::tr("The XML ends too soon. The file may be cut off."));
    if (m_xml.hasError())
        failAt(place(), Text::tr("The XML is damaged: %1").arg(m_xml.errorString().toStdString()));
    if (m_xml.isEntityReference() || (m_xml.isDTD() && !m_xml.entityDeclarations().isEmpty()))
        failAt(place(), Text::tr("The XML declares entities, which no plan needs and which are not safe to expand."));
    if (m_depth > deepest)
        failAt(place(), Text::plural("The XML nests more than %n levels deep, which is the limit.",
                                     "The XML nests more than %n level deep, which is the limit.", deepest));
    m_context.advance(ReadContext::Pass::Parse, m_device.pos(), m_bytes.size());
}

std::string XmlReader::attribute(QStringView name) const
{
    for (const QXmlStreamAttribute& attribute : m_xml.attributes()) {
        if (attribute.name() == name)
            return attribute.value().toString().toStdString();
    }
    return {};
}

std::string XmlReader::place() const
{
    return Text::tr("Line %1").arg(line());
}

void XmlReader::children(const std::function<void()>& visit, const std::function<void(QStringView)>& onText)
{
    const int depth = m_depth;
    for (step(); m_depth >= depth; step()) {
        if (m_xml.isStartElement() && m_depth == depth + 1)
            visit();
        else if (onText && m_xml.isCharacters() && m_depth == depth)
            onText(m_xml.text());
    }
}

void XmlReader::children(QStringView wanted, const std::function<void()>& visit)
{
    children([&] {
        if (name() == wanted)
            visit();
    });
}

std::string XmlReader::text()
{
    QString text;
    const int depth = m_depth;
    for (step(); m_depth >= depth; step()) {
        if (m_xml.isCharacters())
            text += m_xml.text();
    }
    return text.toStdString();
}

std::map<std::string, std::string> XmlReader::fields(const std::function<bool()>& special)
{
    std::map<std::string, std::string> found;
    children([&] {
        std::string key = name().toString().toStdString();
        if (!special || !special())
            found.emplace(std::move(key), trimmed(text()));
    });
    return found;
}

double numberField(std::string_view text, double fallback, std::string_view what, std::string_view place)
{
    std::string plain(trimmed(text));
    if (plain.empty())
        return fallback;
    std::ranges::replace(plain, ',', '.'); // some exporters write their locale's decimal mark
    const auto number = parseNumber(plain);
    if (!number)
        failAt(place, Text::tr("%1 should be a number, but is %2.").arg(what, inQuotes(text)));
    if (!(std::abs(*number) <= limits::largestNumber))
        failAt(place,
               Text::tr("%1 should be a number within the limit of 1e100, but is %2.").arg(what, inQuotes(text)));
    return *number;
}

} // namespace daha
