#include "core/io/formats/mspdi/xml_writer.h"

#include "core/io/text/qt_text.h"

#include <QLocale>

#include <cmath>

namespace daha {

XmlWriter::XmlWriter(QByteArray& bytes) : m_xml(&bytes)
{
    m_xml.setAutoFormatting(true);
}

void XmlWriter::document(const char* root, const char* space, const std::function<void()>& content)
{
    m_xml.writeStartDocument("1.0", true);
    element(root, [&] {
        m_xml.writeDefaultNamespace(space);
        content();
    });
    m_xml.writeEndDocument();
}

void XmlWriter::element(const char* name, const std::function<void()>& content)
{
    m_xml.writeStartElement(name);
    content();
    m_xml.writeEndElement();
}

void XmlWriter::text(const char* name, std::string_view value)
{
    static const QRegularExpression notXml(R"([\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}])");
    if (!value.empty())
        m_xml.writeTextElement(name, toQt(value).replace(notXml, " "));
}

void XmlWriter::whole(const char* name, double number)
{
    m_xml.writeTextElement(name, QString::number(std::round(number) + 0.0, 'f', 0));
}

void XmlWriter::decimal(const char* name, double number)
{
    constexpr double millionths = 1e6;
    m_xml.writeTextElement(
        name, QString::number(std::round(number * millionths) / millionths + 0.0, 'f', QLocale::FloatingPointShortest));
}

} // namespace daha
