#include "ui/pages/details_pages.h"

#include "core/io/text/numbers.h"
#include "core/io/text/predecessors.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QLabel>
#include <QVBoxLayout>

namespace daha {
namespace {

using Column = RecordModel::Column;
using Width = RecordModel::Width;

QString textOf(const std::optional<double>& number)
{
    return number ? toQt(formatNumber(*number)) : QString();
}

/// Empty text clears the value. A percentage counts as its share.
std::optional<double> numberIn(const QString& text)
{
    const std::string typed = text.trimmed().toStdString();
    const auto number = typedShare(typed);
    if (!number && !typed.empty())
        throw Error(Text::tr("%1 is not a number.").arg(inQuotes(typed)));
    return number;
}

std::optional<Estimate> estimateIn(const QString& text, bool isDuration)
{
    const std::string typed = text.trimmed().toStdString();
    const auto estimate = typedEstimate(typed, [&](std::string_view part) {
        return isDuration ? typedDuration(part) : typedNumber(withoutCurrency(part));
    });
    if (!estimate && !typed.empty())
        throw Error(Text::tr("%1 cannot be read. Give one number, or best, likely and worst, as in 4, 5, 8.")
                        .arg(inQuotes(typed)));
    return estimate;
}

std::vector<Link> linksIn(const QString& text)
{
    std::vector<Link> links;
    for (const QString& entry : text.split(u';', Qt::SkipEmptyParts)) {
        const auto link = parseLink(entry.trimmed().toStdString());
        if (!link)
            throw Error(Text::tr("%1 is not a link. Give FS, SS, FF or SF and any lag, as in SS+2d; separate several "
                                 "with semicolons.")
                            .arg(inQuotes(entry.toStdString())));
        links.push_back(*link);
    }
    return links == std::vector{Link{}} ? std::vector<Link>() : links;
}

QString textOf(std::span<const Link> links)
{
    QStringList entries;
    for (const Link& link : links)
        entries << toQt(link == Link{} ? codeOf(link.type) : formatLink(link));
    return entries.join("; ");
}

void layOut(QWidget* page, const QString& hint, RecordTable* table)
{
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(plainLabel(hint));
    layout->addWidget(table);
    page->setFocusProxy(table);
}

std::vector<Column> activityColumns(Document& document)
{
    const auto column = [&document](const QString& title, Width width, auto read, auto write,
                                    const QString& help = {}) {
        return Column{title, width, [&document, read](int row) { return read(document.project().at(row)); },
                      [&document, write](Project& edited, int row, const QString& text) {
                          Activity& activity = edited.activities[document.project().order[row]];
                          write(activity, text);
                          validate(activity);
                      },
                      help};
    };
    const auto words = [&](const QString& title, Width width, std::string Activity::* field) {
        return column(
            title, width, [field](const Activity& a) { return toQt(a.*field); },
            [field](Activity& a, const QString& text) { a.*field = trimmed(text.toStdString()); });
    };
    const auto estimate = [&](const QString& title, std::optional<Estimate> Activity::* field) {
        return column(
            title, Width::Word,
            [field](const Activity& a) { return a.*field ? toQt(formatEstimate(*(a.*field))) : QString(); },
            [field](Activity& a, const QString& text) { a.*field = estimateIn(text, field == &Activity::duration); },
            Ui::tr("One value, or best, likely and worst, as in 4, 5, 8."));
    };

    return {{Ui::tr("No."), Width::Number, [](int row) { return QString::number(row + 1); }},
            words(Ui::tr("Id"), Width::Number, &Activity::id),
            column(
                Ui::tr("Name"), Width::Text, [](const Activity& a) { return toQt(a.name); },
                [](Activity& a, const QString& text) { a.name = typedName(text); }),
            words(Ui::tr("Group"), Width::Word, &Activity::group),
            estimate(Ui::tr("Duration (days)"), &Activity::duration),
            estimate(Ui::tr("Cost"), &Activity::cost),
            column(
                Ui::tr("Learning"), Width::Number, [](const Activity& a) { return textOf(a.learning); },
                [](Activity& a, const QString& text) { a.learning = numberIn(text); },
                Ui::tr("The share of the first attempt's effort that doing the work again takes, from 0 to 1.")),
            words(Ui::tr("Notes"), Width::Word, &Activity::notes)};
}

} // namespace

ActivitiesPage::ActivitiesPage(Document& document)
    : Page(document), m_table(new RecordTable(tr("Activities"), activityColumns(document), &document))
{
    layOut(this,
           tr("Type in a cell to change it. A duration or cost is one value, or best, likely and worst: 4, 5, 8."),
           m_table);
}

void ActivitiesPage::refresh()
{
    std::vector<RecordModel::Key> keys;
    for (const Index activity : project().order)
        keys.push_back(project().activities[activity].uid);
    m_table->setRows(std::move(keys));
}

DependenciesPage::DependenciesPage(Document& document) : Page(document)
{
    const auto column = [this](const QString& title, Width width, auto read, auto write, const QString& help) {
        return Column{title, width, [this, read](int row) { return read(at(row)); },
                      [this, write](Project& edited, int row, const QString& text) {
                          Dependency dependency = *edited.dependencies.find(at(row).consumer, at(row).supplier);
                          write(dependency, text);
                          validate(edited, dependency);
                          edited.dependencies.apply({dependency});
                      },
                      help};
    };
    const auto share = [&](const QString& title, std::optional<double> Dependency::* field, const QString& help) {
        return column(
            title, Width::Number, [field](const Dependency& d) { return textOf(d.*field); },
            [field](Dependency& d, const QString& text) { d.*field = numberIn(text); }, help);
    };
    const auto setWeight = [](Dependency& d, const QString& text) {
        d.weight = numberIn(text).value_or(0);
        if (d.weight == 0)
            throw Error(Text::tr("A weight must be above 0. To remove the dependency, clear its mark in the matrix."));
    };
    m_table = new RecordTable(
        tr("Dependencies"),
        {
            {tr("Activity"), Width::Text, [this](int row) { return toQt(project().nameOf(at(row).consumer)); }},
            {tr("Needs"), Width::Text, [this](int row) { return toQt(project().nameOf(at(row).supplier)); }},
            column(
                tr("Weight"), Width::Number, [](const Dependency& d) { return textOf(d.weight); }, setWeight,
                tr("How strong the dependency is.")),
            column(
                tr("Link and lag"), Width::Number, [](const Dependency& d) { return textOf(d.effectiveLinks()); },
                [](Dependency& d, const QString& text) { d.links = linksIn(text); },
                tr("FS, SS, FF or SF, and any lag: SS+2d, FS-1w, FF+50%.")),
            share(tr("Rework chance"), &Dependency::probability,
                  tr("The probability, from 0 to 1, that a change in what is needed causes rework.")),
            share(tr("Rework impact"), &Dependency::impact,
                  tr("The share of the activity, from 0 to 1, that is then redone.")),
        },
        &document);
    layOut(this,
           tr("Add and remove dependencies in the matrix; describe them here. An empty rework figure takes the default "
              "on the Risk tab."),
           m_table);
}

void DependenciesPage::refresh()
{
    m_rows.clear();
    std::vector<RecordModel::Key> keys;
    for (const Index consumer : project().order) {
        for (const Dependency& dependency : project().dependencies.row(consumer)) {
            m_rows.push_back(&dependency);
            keys.push_back(RecordModel::Key{project().activities[consumer].uid} << 32
                           | project().activities[dependency.supplier].uid);
        }
    }
    m_table->setRows(std::move(keys));
}

void DependenciesPage::select(Index consumer, Index supplier)
{
    const auto row = std::ranges::find(m_rows, project().dependencies.find(consumer, supplier)) - m_rows.begin();
    m_table->setCurrentIndex(m_table->model()->index(static_cast<int>(row), 2));
    m_table->setFocus();
}

} // namespace daha
