#include "core/io/file_access.h"
#include "core/io/tables/sheet.h"
#include "core/io/tables/workbook.h"
#include "core/io/text/qt_text.h"

#include <QRegularExpression>
#include <QTemporaryDir>

#include <xlsxwriter.h>

#include <map>
#include <memory>

namespace daha {
namespace {

void check(lxw_error error)
{
    if (error != LXW_NO_ERROR)
        throw Error(Text::tr("The workbook cannot be written: %1").arg(lxw_strerror(error)));
}

/// The library escapes control characters as _x000D_, but not text that already reads so.
std::string escaped(const std::string& text)
{
    static const QRegularExpression escape("_(?=x[0-9A-Fa-f]{4}_)");
    return toQt(text).replace(escape, "_x005F_").toStdString();
}

class Formats
{
public:
    explicit Formats(lxw_workbook* book) : m_book(book) {}

    lxw_format* of(const SheetCell& cell, bool isHeader, bool isMatrix)
    {
        const bool isMark = isMatrix && cell.column > 0;
        lxw_format*& format = m_formats[{cell.fill, isHeader, isMark}];
        if (format)
            return format;
        format = workbook_add_format(m_book);
        if (cell.fill != 0)
            format_set_bg_color(format, cell.fill);
        if (isHeader)
            format_set_bold(format);
        if (isMark)
            format_set_align(format, LXW_ALIGN_CENTER);
        if (isHeader && isMark)
            format_set_rotation(format, 90);
        return format;
    }

private:
    lxw_workbook* m_book;
    std::map<std::tuple<std::uint32_t, bool, bool>, lxw_format*> m_formats;
};

void fill(lxw_workbook* book, const Sheet& sheet)
{
    lxw_worksheet* page = workbook_add_worksheet(book, sheet.name.c_str());
    if (!page)
        check(LXW_ERROR_PARAMETER_VALIDATION);
    Formats formats(book);
    std::vector<double> widths(sheet.columns, sheet.isMatrix ? 4 : 10);
    for (int row = 0; row < sheet.rows; ++row) {
        for (const SheetCell& cell : sheet.row(row)) {
            const auto column = static_cast<lxw_col_t>(cell.column);
            lxw_format* format = formats.of(cell, row == 0, sheet.isMatrix);
            if (const auto* number = std::get_if<double>(&cell.value)) {
                check(worksheet_write_number(page, row, column, *number, format));
            } else if (const auto* words = std::get_if<std::string>(&cell.value)) {
                check(worksheet_write_string(page, row, column, escaped(*words).c_str(), format));
                if (column == 0 || !sheet.isMatrix)
                    widths[column] = std::max(widths[column], std::min(static_cast<double>(words->size()) + 2, 90.0));
            } else {
                check(worksheet_write_blank(page, row, column, format));
            }
        }
    }
    for (int column = 0; column < sheet.columns; ++column)
        check(worksheet_set_column(page, static_cast<lxw_col_t>(column), static_cast<lxw_col_t>(column), widths[column],
                                   nullptr));
    if (sheet.isMatrix)
        check(worksheet_set_row(page, 0, std::min(5.5 * widths[0], 160.0), nullptr));
    worksheet_freeze_panes(page, 1, sheet.isMatrix ? 1 : 0);
}

} // namespace

std::string toXlsx(const Sheet& sheet)
{
    if (sheet.columns > LXW_COL_MAX || sheet.rows > LXW_ROW_MAX)
        throw Error(
            Text::tr("A workbook holds at most 16,384 columns and 1,048,576 rows. Save a project file instead."));
    // This version of the library writes only to files, and would write the user's in place.
    const QTemporaryDir folder;
    const QString path = folder.filePath("sheet.xlsx");
    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book(workbook_new(path.toUtf8().constData()),
                                                                     lxw_workbook_free);
    if (!folder.isValid() || !book)
        check(LXW_ERROR_CREATING_TMPFILE);
    fill(book.get(), sheet);
    check(workbook_close(book.release()));

    // The library does not notice every failed write to its temporary files, so read the result before trusting it.
    std::string bytes = readBytes(path);
    Archive archive(bytes);
    ReadContext context;
    readXlsx(archive, context);
    return bytes;
}

} // namespace daha
