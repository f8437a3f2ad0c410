#include "core/io/file_limits.h"
#include "core/io/tables/cell_formats.h"
#include "core/io/tables/column_reach.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"
#include "core/io/text/xml_reader.h"
#include "core/model/limits.h"

#include <algorithm>
#include <cmath>
#include <set>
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

/// By name: whether a sheet's style hides it, and how far a cell's indents it.
struct Styles {
    std::set<std::string> hidden;
    std::map<std::string, int> indents;
};

void readStyles(XmlReader& xml, Styles& styles)
{
    static const QRegularExpression length(R"(^([\d.]+)(cm|mm|in|pt)$)");
    static const std::map<QString, double> stepsPerUnit{{"cm", 2.83}, {"mm", 0.283}, {"in", 7.2}, {"pt", 0.1}};
    xml.children(u"style", [&] {
        const std::string name = xml.attribute(u"name");
        xml.children([&] {
            if (xml.name() == u"table-properties" && xml.attribute(u"display") == "false")
                styles.hidden.insert(name);
            if (const auto match = length.match(toQt(xml.attribute(u"margin-left")));
                match.hasMatch() && xml.name() == u"paragraph-properties")
                styles.indents[name] = static_cast<int>(
                    std::lround(std::min(match.captured(1).toDouble(), 1e3) * stepsPerUnit.at(match.captured(2))));
        });
    });
}

/// The cell's value, in the unit or form that its shown text gives it.
std::string cellText(XmlReader& xml, const Styles& styles)
{
    static const QRegularExpression span(R"(^PT(\d+)H(\d+)M)");
    static const QRegularExpression unitAfter(R"(^[\d.,\s]+(\p{L}+)\.?\??$)",
                                              QRegularExpression::UseUnicodePropertiesOption);
    const std::string value = xml.attribute(u"value");
    std::string other =
        value.empty() ? xml.attribute(u"boolean-value") + xml.attribute(u"date-value") + xml.attribute(u"time-value")
                      : "";
    const auto indent =
        styles.indents.empty() ? styles.indents.end() : styles.indents.find(xml.attribute(u"style-name"));
    std::string text;
    xml.children(u"p", [&] { appendParagraph(xml, text.append(text.empty() ? "" : "\n")); });
    if (const auto time = other.starts_with('P') ? span.match(toQt(other)) : QRegularExpressionMatch(); time.hasMatch())
        return (time.captured(1) + ":" + time.captured(2).rightJustified(2, u'0')).toStdString();
    if (!other.empty())
        return other;
    if (value.empty() || text.starts_with('#') || text.starts_with("Err:"))
        return CellFormat{.indent = indent == styles.indents.end() ? 0 : indent->second}.indented(text);
    if (text.ends_with('%'))
        return CellFormat{CellFormat::Kind::Percent}.textOf(value);
    static const QRegularExpression prefixedId(R"(^\p{L}[\p{L}_. -]*0*(\d+)$)",
                                               QRegularExpression::UseUnicodePropertiesOption);
    if (text != value && prefixedId.match(toQt(text)).captured(1) == toQt(value))
        return text;
    const QString unit = text == value ? QString() : unitAfter.match(toQt(text)).captured(1);
    return (unit.isEmpty() ? CellFormat() : CellFormat::ofNumberFormat(0, "0\"" + unit.toStdString() + "\""))
        .textOf(value);
}

Row readRow(XmlReader& xml, int number, const Styles& styles, Table& table, ColumnReach& reach)
{
    Row row(number);
    row.hidden = !xml.attribute(u"visibility").empty() && xml.attribute(u"visibility") != "visible";
    int column = 0;
    xml.children([&] {
        const int cells = repeats(xml, u"number-columns-repeated");
        const int spanned = repeats(xml, u"number-rows-spanned");
        const bool isText = xml.attribute(u"value").empty();
        // A cell that a merged one covers keeps its old value, which nobody sees.
        const std::string text = xml.name() == u"covered-table-cell" ? "" : cellText(xml, styles);
        for (int i = 0; i < cells && !text.empty() && reach.admits(row, column + i); ++i) {
            limits::checkActivities((column + i) / 2);
            row.set(column + i, text);
            if (isText && looksLikePointedNumber(text))
                row.markAsText(column + i);
            if (spanned > 1)
                table.merges.push_back({column + i, number, number + spanned - 1});
        }
        limits::checkWorkbook(1, std::ssize(table.merges));
        column = std::min(column + cells, 1'000'000);
    });
    return row;
}

void readRows(XmlReader& xml, const Styles& styles, Table& table, ColumnReach& reach, int& number, int groupLevel = 0)
{
    xml.children([&] {
        if (xml.name() == u"table-row-group" || xml.name() == u"table-header-rows" || xml.name() == u"table-rows")
            readRows(xml, styles, table, reach, number, groupLevel + (xml.name() == u"table-row-group" ? 1 : 0));
        if (xml.name() != u"table-row")
            return;
        const int rows = repeats(xml, u"number-rows-repeated");
        Row row = readRow(xml, number + 1, styles, table, reach);
        row.groupLevel = static_cast<std::uint8_t>(groupLevel);
        for (int i = 0; i < rows && !row.isBlank(); ++i)
            table.add(row.renumbered(number + 1 + i));
        number = std::min(number + rows, 1'000'000'000);
    });
}

void forEachSheet(XmlReader& xml, Styles& styles, const std::function<void()>& visit)
{
    xml.children([&] {
        if (xml.name() == u"automatic-styles")
            readStyles(xml, styles);
        else if (xml.name() == u"body")
            xml.children(u"spreadsheet", [&] { xml.children(u"table", visit); });
    });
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
    std::int64_t parts = 0;
    Styles styles;
    forEachSheet(xml, styles, [&] {
        const bool isHidden =
            styles.hidden.contains(xml.attribute(u"style-name")) || xml.attribute(u"display") == "false";
        const std::string name = xml.attribute(u"name");
        bool isFirstReading = true;
        tables.push_back(ColumnReach::readTable(context, [&](Table& table, ColumnReach& reach) {
            int number = 0;
            if (std::exchange(isFirstReading, false)) {
                readRows(xml, styles, table, reach, number);
                return;
            }
            XmlReader again(content, context); // all sheets are in one stream, which cannot go back
            std::size_t sheet = 0;
            forEachSheet(again, styles, [&] {
                if (sheet++ == tables.size())
                    readRows(again, styles, table, reach, number);
            });
        }));
        tables.back().name = name;
        tables.back().hidden = isHidden;
        limits::checkBytes(bytes += tables.back().bytes());
        parts += std::ssize(tables.back().rows) + std::ssize(tables.back().merges);
        limits::checkWorkbook(std::ssize(tables), parts);
    });
    return tables;
}

} // namespace daha
