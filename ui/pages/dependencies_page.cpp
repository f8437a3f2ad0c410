#include "ui/pages/dependencies_page.h"

#include "core/io/text/predecessors.h"
#include "core/model/links.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/typed_values.h"

#include <QLabel>

namespace daha {
namespace {

using Column = RecordModel::Column;
using Width = RecordModel::Width;

std::vector<LinkTiming> linksIn(const QString& text, double hoursPerDay)
{
    std::vector<LinkTiming> links;
    for (const QString& entry : text.split(u';', Qt::SkipEmptyParts)) {
        const auto link = parseLink(entry.trimmed().toStdString(), hoursPerDay);
        if (!link)
            throw Error(Text::tr("%1 is not a link. Give FS, SS, FF or SF and any lag, as in SS+2d; separate several "
                                 "with semicolons.")
                            .arg(inQuotes(entry.toStdString())));
        links.push_back(*link);
    }
    return links == std::vector{LinkTiming{}} ? std::vector<LinkTiming>() : links;
}

QString linksText(std::span<const LinkTiming> links, double hoursPerDay)
{
    QStringList entries;
    for (const LinkTiming& link : links)
        entries << toQt(link == LinkTiming{} ? codeOf(link.type) : formatLink(link, hoursPerDay));
    return entries.join("; ");
}

double lagHoursOf(const Project& project, const Dependency& dependency)
{
    return project.timing.calendar(project.lagCalendarOf(dependency.consumer, dependency.supplier)).hoursPerDay;
}

} // namespace

DependenciesPage::DependenciesPage(Document& document) : Page(document)
{
    const auto column = [this](const QString& title, Width width, const auto& read, const auto& write,
                               const QString& help) {
        return Column{title, width, [this, read](int row) { return read(at(row)); },
                      [this, write](Project& edited, int row, const QString& text) {
                          Dependency dependency = *edited.dependencies.find(at(row).consumer, at(row).supplier);
                          write(dependency, text);
                          validate(edited, dependency);
                          edited.dependencies.apply({dependency});
                          if (dependency.logic && !at(row).logic)
                              refuseLogicLoops(edited, {&dependency, 1});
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
    const QStringList kinds{tr("Information"), tr("Logic")};
    Column kind = column(
        tr("Kind"), Width::Word, [kinds](const Dependency& d) { return kinds[d.isLogic() ? 1 : 0]; },
        [kinds](Dependency& d, const QString& text) {
            if (!kinds.contains(text, Qt::CaseInsensitive))
                throw Error(
                    Text::tr("The kind must be Information or Logic, not %1.").arg(inQuotes(text.toStdString())));
            d.logic = text.compare(kinds[1], Qt::CaseInsensitive) == 0;
            d.hard = d.hard && d.logic;
        },
        tr("Work waits for logic wherever it is listed. If information comes later, work starts on an assumption and "
           "may be redone."));
    kind.choices = kinds;
    m_table = new RecordTable(
        tr("Dependencies"),
        {
            {tr("Activity"), Width::Text, [this](int row) { return m_labels[at(row).consumer]; }},
            {tr("Needs"), Width::Text, [this](int row) { return m_labels[at(row).supplier]; }},
            column(
                tr("Weight"), Width::Number, [](const Dependency& d) { return textOf(d.weight); }, setWeight,
                tr("How strong the dependency is.")),
            column(
                tr("Link and lag"), Width::Number,
                [this](const Dependency& d) {
                    return d.inherited ? tr("on a summary") : linksText(d.ownLinks(), lagHoursOf(project(), d));
                },
                [this](Dependency& d, const QString& text) {
                    if (d.inherited)
                        throw Error(Text::tr("This comes from a link on a summary. Change that link in the "
                                             "Predecessors column of the Activities tab."));
                    d.links = linksIn(text, lagHoursOf(project(), d));
                },
                tr("FS, SS, FF or SF, and any lag: SS+2d, FS-1w, FF+50%.")),
            kind,
            share(tr("Rework chance"), &Dependency::probability,
                  tr("The probability, from 0 to 1, that a change in what is needed causes rework.")),
            share(tr("Rework impact"), &Dependency::impact,
                  tr("The share of the activity, from 0 to 1, that is then redone.")),
        },
        &document);
    setLayout(daha::column({plainLabel(tr("Add and remove dependencies in the matrix; describe them here. An empty "
                                          "rework figure takes the default on the Risk tab.")),
                            m_table}));
    setFocusProxy(m_table);
}

void DependenciesPage::refresh()
{
    m_rows.clear();
    m_labels = labelsOf(project(), Outline(project()));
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
