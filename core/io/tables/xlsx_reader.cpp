#include "core/io/file_limits.h"
#include "core/io/tables/cell_formats.h"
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

/// End to end in one string, since there may be millions of short ones.
class SharedTexts
{
public:
    void add(const std::string& text) { m_bounds.push_back(static_cast<std::uint32_t>((m_packed += text).size())); }
    [[nodiscard]] std::size_t size() const { return m_bounds.size() - 1; }
    [[nodiscard]] std::string at(std::size_t index) const
    {
        return m_packed.substr(m_bounds[index], m_bounds[index + 1] - m_bounds[index]);
    }

private:
    std::string m_packed;
    std::vector<std::uint32_t> m_bounds{0};
};

/// What all the sheets of a workbook share.
struct Book {
    SharedTexts strings;
    std::vector<CellFormat> formats;
    int dayZero = 0;
};

int wholeAttribute(const XmlReader& xml, QStringView name)
{
    return static_cast<int>(std::clamp(parseNumber(xml.attribute(name)).value_or(0), 0.0, 1e9));
}

std::vector<CellFormat> readFormats(const std::string& content, ReadContext& context)
{
    std::map<int, std::string> codes;
    std::vector<CellFormat> formats;
    XmlReader xml(content, context);
    xml.children([&] {
        if (xml.name() == u"numFmts") {
            xml.children([&] { codes[wholeAttribute(xml, u"numFmtId")] = xml.attribute(u"formatCode"); });
        } else if (xml.name() == u"cellXfs") {
            xml.children(u"xf", [&] {
                if (countOf(formats) >= limits::cellFormats)
                    throw Error(Text::tr("The workbook has more cell formats than the limit of 1,000,000."));
                const int number = wholeAttribute(xml, u"numFmtId");
                CellFormat& format = formats.emplace_back(CellFormat::ofNumberFormat(number, codes[number]));
                xml.children(u"alignment", [&] { format.indent = wholeAttribute(xml, u"indent"); });
            });
        }
    });
    // Most cells then need no look at their style.
    if (std::ranges::all_of(formats, &CellFormat::saysNothing))
        formats.clear();
    return formats;
}

struct Cell {
    std::string text;
    bool isText = false;
};

Cell readCell(XmlReader& xml, const Book& book)
{
    static const CellFormat plain;
    const std::string type = xml.attribute(u"t");
    const int style = book.formats.empty() ? 0 : wholeAttribute(xml, u"s");
    const CellFormat& format = style < countOf(book.formats) ? book.formats[style] : plain;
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
        return {type == "str" ? "" : formula}; // never calculated: showing the formula gets it reported, not skipped
    if (type.empty() || type == "n")
        return {format.textOf(value, book.dayZero)};
    if (type == "s") {
        const double index = numberField(value, 0, "v", xml.place());
        if (index < 0 || index >= static_cast<double>(book.strings.size()))
            failAt(xml.place(), Text::tr("The workbook is damaged: a cell refers to a text that it does not hold."));
        value = book.strings.at(static_cast<std::size_t>(index));
    }
    return {format.indented(type == "str" ? unescaped(value) : value), true};
}

Row readRow(XmlReader& xml, int number, const Book& book, ColumnReach& reach)
{
    constexpr int deepestGroup = 7;
    Row row(number);
    row.groupLevel = static_cast<std::uint8_t>(std::min(wholeAttribute(xml, u"outlineLevel"), deepestGroup));
    row.hidden = xml.attribute(u"hidden") == "1" || xml.attribute(u"hidden") == "true";
    int column = -1;
    xml.children(u"c", [&] {
        const int previous = column;
        column = columnOf(xml.attribute(u"r"), column + 1);
        if (column <= previous || column >= mostColumns)
            failAt(row.place(), Text::tr("The workbook is damaged: its cells are out of order or out of range."));
        if (const Cell cell = readCell(xml, book); !cell.text.empty() && reach.admits(row, column)) {
            row.set(column, cell.text);
            if (cell.isText && looksLikePointedNumber(cell.text))
                row.markAsText(column);
        }
    });
    return row;
}

void readSheet(const std::string& content, const Book& book, Table& table, ColumnReach& reach, ReadContext& context)
{
    static const QRegularExpression range(R"(^([A-Z]+)(\d{1,9}):[A-Z]+(\d{1,9})$)");
    XmlReader xml(content, context);
    int number = 0;
    xml.children([&] {
        if (xml.name() == u"sheetData") {
            xml.children(u"row", [&] {
                number = static_cast<int>(std::clamp(numberField(xml.attribute(u"r"), number + 1, "r", xml.place()),
                                                     std::min(number + 1.0, 1e9), 1e9));
                table.add(readRow(xml, number, book, reach));
            });
        } else if (xml.name() == u"mergeCells") {
            xml.children([&] {
                if (const auto match = range.match(toQt(xml.attribute(u"ref")));
                    match.captured(3).toInt() > match.captured(2).toInt())
                    table.merges.push_back({columnOf(match.captured(1).toStdString(), 0), match.captured(2).toInt(),
                                            match.captured(3).toInt()});
            });
        }
    });
}

Table readSheetPart(const std::string& content, const Book& book, ReadContext& context)
{
    Table table = ColumnReach::readTable(
        context, [&](Table& into, ColumnReach& reach) { readSheet(content, book, into, reach, context); });
    table.holdsMoreThanValues =
        std::ranges::any_of(std::array{"<f>", "<f ", "<drawing ", "<legacyDrawing "},
                            [&](const char* tag) { return content.find(tag) != std::string::npos; });
    return table;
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

    Book shared;
    if (const std::string part = partOfType(relations, "/sharedStrings"); !part.empty()) {
        const std::string content = archive.read(part);
        XmlReader texts(content, context);
        texts.children(u"si", [&] { shared.strings.add(richText(texts)); });
    }
    if (const std::string part = partOfType(relations, "/styles"); archive.has(part))
        shared.formats = readFormats(archive.read(part), context);

    std::vector<Table> tables;
    std::int64_t bytes = 0;
    std::int64_t parts = 0;
    const auto readListedSheet = [&] {
        const std::string name = xml.attribute(u"name");
        const std::string& part = relations[xml.attribute(u"id")].part;
        if (part.empty()) // old macro modules are listed as sheets, but have no cells
            return;
        Table& table = tables.emplace_back();
        checkAt(Text::tr("Sheet %1").arg(inQuotes(name)),
                [&] { table = readSheetPart(archive.read(part), shared, context); });
        table.name = name;
        table.hidden = !xml.attribute(u"state").empty() && xml.attribute(u"state") != "visible";
        limits::checkBytes(bytes += table.bytes());
        parts += std::ssize(table.rows) + std::ssize(table.merges);
        limits::checkWorkbook(std::ssize(tables), parts);
    };
    xml.children([&] {
        constexpr int daysFrom1900To1904 = 1462;
        if (xml.name() == u"workbookPr" && (xml.attribute(u"date1904") == "1" || xml.attribute(u"date1904") == "true"))
            shared.dayZero = daysFrom1900To1904;
        else if (xml.name() == u"sheets")
            xml.children(u"sheet", readListedSheet);
    });
    return tables;
}

} // namespace daha
