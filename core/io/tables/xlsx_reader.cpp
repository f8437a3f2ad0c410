#include "core/io/tables/column_reach.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/numbers.h"
#include "core/io/text/qt_text.h"
#include "core/io/text/xml_reader.h"
#include "core/model/limits.h"

#include <QDir>
#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace daha {
namespace {

constexpr int mostColumns = 16'384;

struct Relation {
    std::string type;
    std::string part;
};

/// What `part` refers to, by relationship id. The empty name stands for the package itself.
std::map<std::string, Relation> relationsOf(const std::string& part, Archive& archive, ReadContext& context)
{
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string content = archive.read(folder + "_rels/" + part.substr(folder.size()) + ".rels");
    std::map<std::string, Relation> relations;
    XmlReader xml(content, context);
    xml.children([&] {
        const std::string target = xml.attribute(u"Target");
        const QString path = QDir::cleanPath(toQt(target.starts_with('/') ? target.substr(1) : folder + target));
        relations[xml.attribute(u"Id")] = {xml.attribute(u"Type"), path.toStdString()};
    });
    return relations;
}

std::string partOfType(const std::map<std::string, Relation>& relations, std::string_view type)
{
    const auto found =
        std::ranges::find_if(relations, [&](const auto& entry) { return entry.second.type.ends_with(type); });
    return found == relations.end() ? "" : found->second.part;
}

/// Undoes the _x000D_ escapes that the format uses for control characters.
std::string unescaped(const std::string& text)
{
    if (text.find("_x") == std::string::npos)
        return text;
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    QString result = toQt(text);
    for (auto match = escape.match(result); match.hasMatch(); match = escape.match(result, match.capturedStart() + 1))
        result.replace(match.capturedStart(), match.capturedLength(), QChar(match.captured(1).toUShort(nullptr, 16)));
    return result.replace("\r\n", "\n").toStdString();
}

/// The text of a shared or inline string, without its phonetic hints.
std::string richText(XmlReader& xml)
{
    std::string text;
    xml.children([&] {
        if (xml.name() == u"t")
            text += xml.text();
        else if (xml.name() == u"r")
            xml.children(u"t", [&] { text += xml.text(); });
    });
    return unescaped(text);
}

int columnOf(std::string_view reference, int fallback)
{
    int column = 0;
    for (std::size_t i = 0; i < reference.size() && reference[i] >= 'A' && reference[i] <= 'Z' && column <= mostColumns;
         ++i)
        column = 26 * column + reference[i] - 'A' + 1;
    return column > 0 ? column - 1 : fallback;
}

std::string cellText(XmlReader& xml, const std::vector<std::string>& strings)
{
    const std::string type = xml.attribute(u"t");
    std::string value;
    std::string formula;
    xml.children([&] {
        if (xml.name() == u"v")
            value = xml.text();
        else if (xml.name() == u"is")
            value = richText(xml);
        else if (xml.name() == u"f")
            formula = "=" + xml.text();
    });
    if (value.empty())
        return type == "str" ? "" : formula; // never calculated: showing the formula gets it reported, not skipped
    if (type == "s") {
        const double index = numberField(value, 0, "v", xml.place());
        if (index < 0 || index >= static_cast<double>(strings.size()))
            failAt(xml.place(), Text::tr("The workbook is damaged: a cell refers to a text that it does not hold."));
        return strings[static_cast<std::size_t>(index)];
    }
    return type.empty() || type == "n" ? numberCell(value) : value;
}

void readSheet(const std::string& content, const std::vector<std::string>& strings, Table& table, ColumnReach& reach,
               ReadContext& context)
{
    XmlReader xml(content, context);
    int number = 0;
    xml.children(u"sheetData", [&] {
        xml.children(u"row", [&] {
            number = static_cast<int>(
                std::clamp(numberField(xml.attribute(u"r"), number + 1, "r", xml.place()), number + 1.0, 1e9));
            Row row(number);
            int column = -1;
            xml.children(u"c", [&] {
                const int previous = column;
                column = columnOf(xml.attribute(u"r"), column + 1);
                if (column <= previous || column >= mostColumns)
                    failAt(row.place(),
                           Text::tr("The workbook is damaged: its cells are out of order or out of range."));
                if (const std::string text = cellText(xml, strings); !text.empty() && reach.admits(row, column))
                    row.set(column, text);
            });
            table.add(std::move(row));
        });
    });
}

} // namespace

std::vector<Table> readXlsx(Archive& archive, ReadContext& context)
{
    const std::string bookPart = partOfType(relationsOf("", archive, context), "/officeDocument");
    if (bookPart.ends_with(".bin"))
        throw Error(Text::tr(
            "This is a binary Excel workbook (.xlsb). In Excel, choose File > Save As > Excel Workbook (.xlsx)."));
    const std::string book = archive.read(bookPart);
    XmlReader xml(book, context);
    if (xml.name() != u"workbook")
        throw Error(Text::tr("This is an Office document, but not a workbook."));
    auto relations = relationsOf(bookPart, archive, context);

    std::vector<std::string> strings;
    if (const std::string part = partOfType(relations, "/sharedStrings"); !part.empty()) {
        const std::string content = archive.read(part);
        XmlReader shared(content, context);
        shared.children(u"si", [&] { strings.push_back(richText(shared)); });
    }

    std::vector<Table> tables;
    std::int64_t bytes = 0;
    xml.children(u"sheets", [&] {
        xml.children(u"sheet", [&] {
            Table& table = tables.emplace_back();
            const std::string name = xml.attribute(u"name");
            checkAt(Text::tr("Sheet %1").arg(inQuotes(name)), [&] {
                const std::string content = archive.read(relations[xml.attribute(u"id")].part);
                table = ColumnReach::readTable(context, [&](Table& into, ColumnReach& reach) {
                    readSheet(content, strings, into, reach, context);
                });
                table.holdsMoreThanValues =
                    std::ranges::any_of(std::array{"<f>", "<f ", "<drawing ", "<legacyDrawing "},
                                        [&](const char* tag) { return content.find(tag) != std::string::npos; });
            });
            table.name = name;
            table.hidden = !xml.attribute(u"state").empty() && xml.attribute(u"state") != "visible";
            limits::checkBytes(bytes += table.bytes());
        });
    });
    return tables;
}

} // namespace daha
