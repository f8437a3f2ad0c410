#include "core/io/tables/column_reach.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/numbers.h"
#include "core/io/text/xml_reader.h"
#include "core/model/limits.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

/// A count that repeats a row, a cell or a space. Empty rows and cells pad a sheet to its very edge.
int repeats(const XmlReader& xml, QStringView attribute)
{
    return static_cast<int>(std::clamp(
        numberField(xml.attribute(attribute), 1, attribute.toString().toStdString(), xml.place()), 1.0, 4e6));
}

void appendParagraph(XmlReader& xml, std::string& text)
{
    xml.children(
        [&] {
            if (xml.name() == u"s")
                text.append(std::min(repeats(xml, u"c"), 100), ' ');
            else if (xml.name() == u"tab" || xml.name() == u"line-break")
                text += xml.name() == u"tab" ? '\t' : '\n';
            else
                appendParagraph(xml, text);
        },
        [&](QStringView part) { text += part.toString().toStdString(); });
}

std::string cellText(XmlReader& xml)
{
    const std::string value = xml.attribute(u"value");
    const std::string truth = xml.attribute(u"boolean-value");
    std::string text;
    xml.children(u"p", [&] { appendParagraph(xml, text.append(text.empty() ? "" : "\n")); });
    const bool isError = text.starts_with('#') || text.starts_with("Err:");
    return !truth.empty() ? truth : value.empty() || isError ? text : numberCell(value);
}

void readRows(XmlReader& xml, Table& table, ColumnReach& reach, int& number)
{
    xml.children([&] {
        if (xml.name() == u"table-row-group" || xml.name() == u"table-header-rows" || xml.name() == u"table-rows")
            readRows(xml, table, reach, number);
        if (xml.name() != u"table-row")
            return;
        const int rows = repeats(xml, u"number-rows-repeated");
        Row row(number + 1);
        int column = 0;
        xml.children([&] {
            const int cells = repeats(xml, u"number-columns-repeated");
            const std::string text = cellText(xml);
            for (int i = 0; i < cells && !text.empty() && reach.admits(row, column + i); ++i) {
                limits::checkActivities((column + i) / 2);
                row.set(column + i, text);
            }
            column = std::min(column + cells, 1'000'000);
        });
        for (int i = 0; i < rows && !row.isBlank(); ++i)
            table.add(row.renumbered(number + 1 + i));
        number = std::min(number + rows, 1'000'000'000);
    });
}

void forEachSheet(XmlReader& xml, const std::function<void()>& visit)
{
    xml.children(u"body", [&] { xml.children(u"spreadsheet", [&] { xml.children(u"table", visit); }); });
}

} // namespace

std::vector<Table> readOds(Archive& archive, ReadContext& context)
{
    const std::string manifest = "META-INF/manifest.xml";
    if (archive.has(manifest) && archive.read(manifest).find("encryption-data") != std::string::npos)
        throw Error(Text::tr("The workbook is protected by a password. Save a copy without one."));
    const std::string content = archive.read("content.xml");
    XmlReader xml(content, context);
    std::vector<Table> tables;
    std::int64_t bytes = 0;
    forEachSheet(xml, [&] {
        const std::string name = xml.attribute(u"name");
        bool isFirstReading = true;
        tables.push_back(ColumnReach::readTable(context, [&](Table& table, ColumnReach& reach) {
            int number = 0;
            if (std::exchange(isFirstReading, false)) {
                readRows(xml, table, reach, number);
                return;
            }
            XmlReader again(content, context); // all sheets are in one stream, which cannot go back
            std::size_t sheet = 0;
            forEachSheet(again, [&] {
                if (sheet++ == tables.size())
                    readRows(again, table, reach, number);
            });
        }));
        tables.back().name = name;
        limits::checkBytes(bytes += tables.back().bytes());
    });
    return tables;
}

} // namespace daha
