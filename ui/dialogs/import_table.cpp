#include "ui/dialogs/import_table.h"

#include "core/model/matrix.h"
#include "ui/rendering/wording.h"

#include <QComboBox>
#include <QHeaderView>

namespace daha {
namespace {

constexpr int previewRows = 100;
constexpr int previewColumns = 60;

/// A format that is no table is previewed as the list of tasks that it became.
std::vector<Row> tasksOf(const Project& project)
{
    const Outline outline(project);
    std::vector<Row> tasks;
    for (int position = 0; position < std::min(project.size(), previewRows); ++position) {
        const Index index = project.order[position];
        const Activity& activity = project.activities[index];
        std::vector<std::string> needs;
        for (const Dependency& dependency : project.matrix().row(index))
            needs.push_back(project.nameOf(dependency.supplier));
        Row& task = tasks.emplace_back(position + 1);
        for (const std::string& cell :
             {activity.id, activity.name, outline.groupNameOf(project, index),
              activity.duration ? displayNumber(activity.duration->likely).toStdString() : "", joined(needs, "; ")})
            task.set(task.width(), cell);
    }
    return tasks;
}

bool suits(ColumnRole role, Layout layout)
{
    using enum ColumnRole;
    const bool isForEdgesOnly = role == Weight || role == Probability || role == Impact;
    return layout == Layout::EdgeList
               ? isForEdgesOnly || std::set{Unused, Name, Predecessors, LinkType, Lag}.contains(role)
               : !isForEdgesOnly;
}

} // namespace

ImportTable::ImportTable()
{
    setAccessibleName(tr("Preview"));
    setEditTriggers(NoEditTriggers);
    setTabKeyNavigation(false);
    setWordWrap(false);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
}

void ImportTable::present(const Import& import)
{
    constexpr int widestColumn = 320;
    constexpr int widestMark = 90;
    const Recognition& recognition = import.recognition;
    const std::vector<Row> tasks = import.tables.empty() ? tasksOf(import.project) : std::vector<Row>();
    const std::vector<Row>& rows = import.tables.empty() ? tasks : import.tables[recognition.table].rows;
    const int first = recognition.roles.readings.empty() ? 0 : 1;
    QStringList headings = import.tables.empty()
                               ? QStringList{tr("Id"), tr("Activity"), tr("Group"), tr("Days"), tr("Needs")}
                               : QStringList();
    while (!import.tables.empty()
           && headings.size() < std::min(import.tables[recognition.table].width(), previewColumns))
        headings << toQt(columnLetters(countOf(headings)));

    setRowCount(0);
    setRowCount(first + std::min(countOf(rows), previewRows));
    setColumnCount(countOf(headings));
    setHorizontalHeaderLabels(headings);
    QFont bold = font();
    bold.setBold(true);
    for (int i = first; i < rowCount(); ++i) {
        const Row& row = rows[i - first];
        const bool isLeftOut =
            row.number() < recognition.headingRow || (recognition.lastRow > 0 && row.number() > recognition.lastRow);
        setVerticalHeaderItem(i, new QTableWidgetItem(QString::number(row.number())));
        for (int j = 0; j < columnCount(); ++j) {
            auto* cell = new QTableWidgetItem(oneLine(row.untrimmed(j)).left(200));
            if (row.number() == recognition.headingRow)
                cell->setFont(bold);
            if (isLeftOut
                || (j < countOf(recognition.roles.readings)
                    && recognition.roles.readings[j].role == ColumnRole::Unused))
                cell->setForeground(palette().placeholderText());
            setItem(i, j, cell);
        }
    }
    if (first > 0)
        addRoles(recognition);
    resizeColumnsToContents();
    for (int j = 0; j < columnCount(); ++j)
        setColumnWidth(
            j, std::min(columnWidth(j), j > 0 && recognition.layout == Layout::Matrix ? widestMark : widestColumn));
}

void ImportTable::addRoles(const Recognition& recognition)
{
    setVerticalHeaderItem(0, new QTableWidgetItem(tr("Role")));
    for (int column = 0; column < std::min(columnCount(), countOf(recognition.roles.readings)); ++column) {
        const auto& [role, why, isChosen] = recognition.roles.readings[column];
        auto* choice = new QComboBox;
        choice->setObjectName("role " + toQt(columnLetters(column)));
        choice->setAccessibleName(tr("Role of column %1").arg(toQt(columnLetters(column))));
        for (const RoleNames& each : roleNames()) {
            if (suits(each.role, recognition.layout))
                choice->addItem(toQt(labelOf(each.role)), static_cast<int>(each.role));
        }
        choice->setCurrentIndex(choice->findData(static_cast<int>(role)));
        choice->setToolTip(plainTooltip(why.empty() ? tr("Nothing says what it holds, or it is of no use here.")
                                                    : tr("Because %1.").arg(toQt(why))));
        setCellWidget(0, column, choice);
        setRowHeight(0, choice->sizeHint().height());
        connect(choice, &QComboBox::activated, this, [this, column, choice] {
            emit roleChosen(column, static_cast<ColumnRole>(choice->currentData().toInt()));
        });
    }
}

} // namespace daha
