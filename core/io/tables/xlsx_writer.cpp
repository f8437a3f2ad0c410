#include "core/io/tables/archive.h"
#include "core/io/tables/sheet.h"
#include "core/io/tables/table.h"
#include "core/io/text/qt_text.h"
#include "core/model/error.h"
#include "core/model/limits.h"
#include "core/model/order.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <algorithm>
#include <unordered_map>

namespace daha {
namespace {

constexpr int mostSheetColumns = 16'384;
constexpr int mostSheetRows = 1'048'576;
constexpr int longestCell = 32'767;

const std::string xmlDeclaration = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const std::string sheetNamespace = R"( xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main")";
const std::string relationTypes = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// What XML cannot hold becomes such as _x000D_, and so does the start of text that already reads like that.
std::string workbookText(const std::string& text)
{
    static const QRegularExpression unsafe(R"(_(?=x[0-9A-Fa-f]{4}_)|[\x00-\x08\x0B-\x1F\x{FFFE}\x{FFFF}])");
    return withEscapes(toQt(text), unsafe, "_x%04X_").toHtmlEscaped().toStdString();
}

/// The numbers that every spreadsheet program knows them by. That of a date shows it in the reader's own way.
enum class NumberFormat : std::uint8_t { General = 0, ShortDate = 14, DateAndTime = 22, PlainText = 49 };

double daySerialAt(Moment moment)
{
    using namespace std::chrono;
    return static_cast<double>((moment - local_days(1899y / December / 30)).count()) / minutesInDay;
}

/// The distinct looks of the cells, which refer to them by number.
class CellStyles
{
public:
    struct Style {
        std::uint32_t fill = 0;
        bool isHeader = false;
        bool isMark = false;
        NumberFormat format = NumberFormat::General;

        bool operator==(const Style&) const = default;
    };

    int numberOf(const Style& style)
    {
        const auto number = static_cast<int>(std::ranges::find(m_styles, style) - m_styles.begin());
        if (number == countOf(m_styles))
            m_styles.push_back(style);
        return number;
    }

    [[nodiscard]] std::string part() const
    {
        // Excel takes the first two fills to be these, whatever the file says.
        std::vector<std::string> fills{R"(<fill><patternFill patternType="none"/></fill>)",
                                       R"(<fill><patternFill patternType="gray125"/></fill>)"};
        std::vector<std::string> formats;
        for (const Style& style : m_styles) {
            const QString alignment = !style.isMark    ? ""
                                      : style.isHeader ? R"(<alignment horizontal="center" textRotation="90"/>)"
                                                       : R"(<alignment horizontal="center"/>)";
            formats.push_back(
                QString(R"(<xf numFmtId="%4" fontId="%1" fillId="%2" borderId="0" xfId="0" applyFont="1" )"
                        R"(applyNumberFormat="1" applyFill="1" applyAlignment="1">%3</xf>)")
                    .arg(style.isHeader ? 1 : 0)
                    .arg(style.fill != 0 ? fills.size() : 0)
                    .arg(alignment)
                    .arg(static_cast<int>(style.format))
                    .toStdString());
            if (style.fill != 0)
                fills.push_back(QString::asprintf(R"(<fill><patternFill patternType="solid"><fgColor rgb="FF%06X"/>)"
                                                  R"(<bgColor indexed="64"/></patternFill></fill>)",
                                                  style.fill)
                                    .toStdString());
        }
        const std::string face = R"(<sz val="11"/><name val="Calibri"/></font>)";
        return xmlDeclaration + "<styleSheet" + sheetNamespace + ">"
               + counted("fonts", {"<font>" + face, "<font><b/>" + face}) + counted("fills", fills)
               + counted("borders", {"<border><left/><right/><top/><bottom/><diagonal/></border>"})
               + counted("cellStyleXfs", {R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>)"})
               + counted("cellXfs", formats)
               + counted("cellStyles", {R"(<cellStyle name="Normal" xfId="0" builtinId="0"/>)"}) + "</styleSheet>";
    }

private:
    static std::string counted(const std::string& name, const std::vector<std::string>& items)
    {
        return "<" + name + " count=\"" + std::to_string(items.size()) + "\">" + joined(items, "") + "</" + name + ">";
    }

    std::vector<Style> m_styles{1};
};

class WorksheetWriter
{
public:
    explicit WorksheetWriter(const Sheet& sheet)
        : m_sheet(sheet), m_widths(sheet.columns, sheet.isMatrix ? markWidth : leastWidth)
    {
        for (const auto& [column, choices] : sheet.inputs)
            m_widths[column] = inputWidth;
        for (int row = 0; row < sheet.rows; ++row) {
            std::string cells;
            for (const SheetCell& cell : sheet.row(row))
                cells += cellXml(row, cell);
            if (row == 0)
                m_header = cells;
            else
                m_rows += "<row r=\"" + std::to_string(row + 1) + "\">" + cells + "</row>";
            limits::checkBytes(std::ssize(m_rows) + std::ssize(m_strings));
        }
    }

    [[nodiscard]] std::string worksheet() const
    {
        std::string xml = xmlDeclaration + "<worksheet" + sheetNamespace
                          + "><dimension ref=\"A1:" + columnLetters(m_sheet.columns - 1) + std::to_string(m_sheet.rows)
                          + R"("/><sheetViews><sheetView tabSelected="1" workbookViewId="0">)";
        xml += m_sheet.isMatrix
                   ? R"(<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>)"
                   : R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)";
        xml += "</sheetView></sheetViews><cols>";
        for (int column = 0; column < m_sheet.columns; ++column)
            xml += QString(R"(<col min="%1" max="%1" width="%2" customWidth="1"/>)")
                       .arg(column + 1)
                       .arg(m_widths[column])
                       .toStdString();
        xml += R"(</cols><sheetData><row r="1")";
        if (m_sheet.isMatrix) // the names stand on end there
            xml += " ht=\"" + formatNumber(std::min(pointsPerLetter * m_widths[0], tallestHeader))
                   + R"(" customHeight="1")";
        return xml + ">" + m_header + "</row>" + m_rows + "</sheetData>" + inputsXml() + "</worksheet>";
    }

    [[nodiscard]] std::string sharedStrings() const
    {
        return xmlDeclaration + "<sst" + sheetNamespace + ">" + m_strings + "</sst>";
    }
    [[nodiscard]] std::string styles() const { return m_styles.part(); }

private:
    static constexpr int markWidth = 4;
    static constexpr int leastWidth = 10;
    static constexpr int dateWidth = 12;
    static constexpr int momentWidth = 18;
    static constexpr int inputWidth = 20;
    static constexpr int mostWidth = 90;
    static constexpr double pointsPerLetter = 5.5;
    static constexpr double tallestHeader = 160;

    [[nodiscard]] std::string inputsXml() const
    {
        if (m_sheet.inputs.empty() || m_sheet.rows < 2)
            return {};
        QString lists;
        int count = 0;
        for (const auto& [column, choices] : m_sheet.inputs) {
            if (choices.empty())
                continue;
            ++count;
            lists += QString(R"(<dataValidation type="list" allowBlank="1" showErrorMessage="1" sqref="%1%2:%1%3">)"
                             R"(<formula1>"%4"</formula1></dataValidation>)")
                         .arg(toQt(columnLetters(column)), "2", QString::number(m_sheet.rows),
                              toQt(workbookText(joined(choices, ","))));
        }
        const QString filter =
            QString(R"(<autoFilter ref="A1:%1%2"/>)").arg(toQt(columnLetters(m_sheet.columns - 1))).arg(m_sheet.rows);
        if (count == 0)
            return filter.toStdString();
        return (filter + QString(R"(<dataValidations count="%1">)").arg(count) + lists + "</dataValidations>")
            .toStdString();
    }

    std::string cellXml(int row, const SheetCell& cell)
    {
        const bool isMark = m_sheet.isMatrix && cell.column > 0;
        const std::string name = columnLetters(cell.column) + std::to_string(row + 1);
        const auto* date = std::get_if<Date>(&cell.value);
        const auto* moment = std::get_if<Moment>(&cell.value);
        const NumberFormat format = moment                                 ? NumberFormat::DateAndTime
                                    : date                                 ? NumberFormat::ShortDate
                                    : m_sheet.inputs.contains(cell.column) ? NumberFormat::PlainText
                                                                           : NumberFormat::General;
        const std::string opening = "<c r=\"" + name + "\" s=\""
                                    + std::to_string(m_styles.numberOf({cell.fill, row == 0, isMark, format})) + '"';
        if (date || moment) {
            m_widths[cell.column] = std::max(m_widths[cell.column], date ? dateWidth : momentWidth);
            return opening + "><v>" + formatNumber(daySerialAt(date ? Moment(*date) : *moment)) + "</v></c>";
        }
        if (const auto* number = std::get_if<double>(&cell.value))
            return opening + "><v>" + formatNumber(*number) + "</v></c>";
        const auto* text = std::get_if<std::string>(&cell.value);
        if (!text || text->empty())
            return opening + "/>";

        if (std::ssize(*text) > longestCell && toQt(*text).size() > longestCell)
            throw Error(
                Text::tr("Cell %1, which starts %2, would be longer than the 32,767 characters that Excel allows. "
                         "Shorten it, or export as CSV.")
                    .arg(name, inQuotes(*text)));
        if (!isMark)
            m_widths[cell.column] = std::clamp(countOf(*text) + 2, m_widths[cell.column], mostWidth);
        const auto [shared, isNew] = m_stringNumbers.emplace(*text, m_stringNumbers.size());
        if (isNew)
            m_strings += R"(<si><t xml:space="preserve">)" + workbookText(*text) + "</t></si>";
        return opening + R"( t="s"><v>)" + std::to_string(shared->second) + "</v></c>";
    }

    const Sheet& m_sheet;
    std::vector<int> m_widths;
    CellStyles m_styles;
    std::string m_header;
    std::string m_rows;
    std::string m_strings;
    std::unordered_map<std::string, std::size_t> m_stringNumbers;
};

/// From each type and target, numbered rId1 and on.
std::string relationsPart(const std::vector<std::pair<std::string, std::string>>& relations)
{
    std::string xml =
        xmlDeclaration + R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)";
    for (int number = 0; const auto& [type, target] : relations)
        xml += QString(R"(<Relationship Id="rId%1" Type="%2/%3" Target="%4"/>)")
                   .arg(++number)
                   .arg(toQt(relationTypes), toQt(type), toQt(target))
                   .toStdString();
    return xml + "</Relationships>";
}

std::string contentTypesPart()
{
    std::string xml =
        xmlDeclaration
        + R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
          R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
          R"(<Default Extension="xml" ContentType="application/xml"/>)";
    for (const auto& [part, type] : {std::pair("workbook", "sheet.main"),
                                     {"worksheets/sheet1", "worksheet"},
                                     {"styles", "styles"},
                                     {"sharedStrings", "sharedStrings"}})
        xml += QString(R"(<Override PartName="/xl/%1.xml" )"
                       R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%2+xml"/>)")
                   .arg(part, type)
                   .toStdString();
    return xml + "</Types>";
}

} // namespace

std::string toXlsx(const Sheet& sheet)
{
    if (sheet.columns > mostSheetColumns || sheet.rows > mostSheetRows)
        throw Error(
            Text::tr("A workbook holds at most 16,384 columns and 1,048,576 rows. Save a project file instead."));
    const WorksheetWriter writer(sheet);
    const std::string workbook = xmlDeclaration + "<workbook" + sheetNamespace + " xmlns:r=\"" + relationTypes
                                 + R"("><bookViews><workbookView/></bookViews><sheets><sheet name=")"
                                 + workbookText(sheet.name) + R"(" sheetId="1" r:id="rId1"/></sheets></workbook>)";
    return zipped({{"[Content_Types].xml", contentTypesPart()},
                   {"_rels/.rels", relationsPart({{"officeDocument", "xl/workbook.xml"}})},
                   {"xl/workbook.xml", workbook},
                   {"xl/_rels/workbook.xml.rels", relationsPart({{"worksheet", "worksheets/sheet1.xml"},
                                                                 {"styles", "styles.xml"},
                                                                 {"sharedStrings", "sharedStrings.xml"}})},
                   {"xl/worksheets/sheet1.xml", writer.worksheet()},
                   {"xl/styles.xml", writer.styles()},
                   {"xl/sharedStrings.xml", writer.sharedStrings()}});
}

} // namespace daha
