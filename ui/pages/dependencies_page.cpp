#include "ui/pages/dependencies_page.h"

#include "core/model/links.h"
#include "core/model/mark_edits.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"
#include "ui/widgets/typed_values.h"

#include <QAction>
#include <QLabel>

#include <algorithm>

namespace daha {
namespace {

using Column = RecordModel::Column;
using Width = RecordModel::Width;

} // namespace

DependenciesPage::DependenciesPage(Document& document) : Page(document)
{
    // Each column changes the list of links once, however many of its cells were filled.
    const auto column = [this](const QString& title, Width width, const auto& read, const auto& write,
                               const QString& help) {
        Column made{title, width, [this, read](int row) { return read(termsAt(row)); }, {}, help};
        made.editTogether = [this, write](Project& edited, const RecordModel::Cells& cells) {
            std::vector<Link> links = *edited.links.list();
            for (const auto& [row, text] : cells) {
                for (Link* link : findRow(links, row)) {
                    Dependency terms = link->markAt(0, 0);
                    write(terms, text);
                    link->takeTermsOf(terms);
                }
            }
            setLinks(edited, std::move(links));
        };
        return made;
    };
    const auto share = [&](const QString& title, std::optional<double> Dependency::* field, const QString& help) {
        return column(
            title, Width::Number, [field](const Dependency& d) { return textOf(d.*field); },
            [field](Dependency& d, const QString& text) { d.*field = numberIn(text); }, help);
    };
    const auto setWeight = [](Dependency& d, const QString& text) { d.weight = weightIn(text); };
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
    Column timing{tr("Link and lag"),
                  Width::Number,
                  [this](int row) { return timingsAt(row); },
                  {},
                  tr("FS, SS, FF or SF, and any lag: SS+2d, FS-1w, FF+50%.")};
    timing.editTogether = [this](Project& edited, const RecordModel::Cells& cells) { setTimings(edited, cells); };
    m_table = new RecordTable(
        tr("Dependencies"),
        {
            {tr("Activity"), Width::Text, [this](int row) { return labelOf(firstAt(row).consumer); }},
            {tr("Needs"), Width::Text, [this](int row) { return labelOf(firstAt(row).supplier); }},
            column(
                tr("What passes"), Width::Text, [](const Dependency& d) { return toQt(d.words->subject); },
                [](Dependency& d, const QString& text) { d.words.edit().subject = text.trimmed().toStdString(); },
                tr("The information that is needed, such as “battery mass”.")),
            column(
                tr("Weight"), Width::Number, [](const Dependency& d) { return textOf(d.weight); }, setWeight,
                tr("How strong the dependency is.")),
            timing,
            kind,
            share(tr("Rework chance"), &Dependency::probability,
                  tr("The probability, from 0 to 1, that a change in what is needed causes rework.")),
            share(tr("Rework impact"), &Dependency::impact,
                  tr("The share of the activity, from 0 to 1, that is then redone.")),
        },
        &document);
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_table
        ->addAction(tr("Fill Down"), Qt::CTRL | Qt::Key_D, this,
                    [this] { attempt(this, [this] { m_table->fillDown(); }); })
        ->setShortcutContext(Qt::WidgetShortcut);
    setLayout(daha::column(
        {plainLabel(tr("Paste a column, or select cells and press Ctrl+D to fill them from the top one. An empty "
                       "rework figure takes the default on the Risk tab.")),
         m_table}));
    setFocusProxy(m_table);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& index) {
        if (index.isValid() && isVisible() && isUpToDate())
            this->document().select({firstAt(index.row()).consumer, firstAt(index.row()).supplier});
    });
}

std::span<const int> DependenciesPage::placesAt(int row) const
{
    return {m_places.begin() + m_rowStarts[row], m_places.begin() + m_rowStarts[row + 1]};
}

Dependency DependenciesPage::termsAt(int row) const
{
    Dependency terms = firstAt(row).markAt(0, 0);
    for (const int place : placesAt(row))
        m_shown.links[place].addTo(terms);
    return terms;
}

/// The row's links among `links`, where timings that were pasted with its cell may have added some or removed some.
std::vector<Link*> DependenciesPage::findRow(std::vector<Link>& links, int row) const
{
    std::vector<Link*> found;
    for (const int place : placesAt(row)) {
        const Id id = m_shown.links[place].id;
        const bool hasStayed = place < countOf(links) && links[place].id == id;
        if (const auto link = hasStayed ? links.begin() + place : std::ranges::find(links, id, &Link::id);
            link != links.end())
            found.push_back(&*link);
    }
    for (auto added = links.rbegin(); added != links.rend() && added->id > m_shown.lastIds.link; ++added) {
        if (added->hasEndsOf(firstAt(row)))
            found.push_back(&*added);
    }
    return found;
}

QString DependenciesPage::labelOf(Uid task) const
{
    const int row = m_outline.rowOf(task);
    return m_outline[row].isGroup() ? tr("%1 (group)").arg(oneLine(m_outline.taskAt(m_shown, row).name))
                                    : m_labels[m_outline[row].activity];
}

double DependenciesPage::lagHoursAt(int row) const
{
    const auto leafOf = [&](Uid task) { return m_outline.leafAt(m_outline.rowOf(task)); };
    return m_shown.timing.calendar(m_shown.lagCalendarOf(leafOf(firstAt(row).consumer), leafOf(firstAt(row).supplier)))
        .hoursPerDay;
}

QString DependenciesPage::timingsAt(int row) const
{
    if (m_shown.matrix().isIdle(firstAt(row)))
        return tr("no effect");
    std::vector<LinkTiming> timings;
    for (const int place : placesAt(row)) {
        if (const auto& timing = m_shown.links[place].details->timing)
            timings.push_back(*timing);
    }
    return timings.empty() ? tr("on a summary") : textOf(timings, lagHoursAt(row));
}

void DependenciesPage::setTimings(Project& edited, const RecordModel::Cells& cells) const
{
    std::vector<Link> links = *edited.links.list();
    std::vector<int> removed;
    for (const auto& [row, text] : cells) {
        if (text == timingsAt(row))
            continue;
        const std::vector<LinkTiming> timings = timingsIn(text, lagHoursAt(row));
        const std::span<const int> places = placesAt(row);
        for (std::size_t i = 0; i < std::max(timings.size(), places.size()); ++i) {
            if (i >= timings.size()) {
                removed.push_back(places[i]);
            } else if (i < places.size()) {
                links[places[i]].setTiming(timings[i]);
            } else {
                Link twin{.consumer = firstAt(row).consumer, .supplier = firstAt(row).supplier};
                twin.takeTermsOf(links[places.front()].markAt(0, 0));
                twin.setTiming(timings[i]);
                links.push_back(std::move(twin));
            }
        }
    }
    setLinks(edited, withoutLinks(edited, std::move(links), removed));
}

void DependenciesPage::refresh()
{
    m_shown = project();
    m_outline = Outline(m_shown);
    m_labels = labelsOf(m_shown, m_outline);

    // A group comes where its first activity does.
    const std::vector<int> positions = positionsOf(m_shown.order);
    std::vector<std::tuple<int, int, int>> ranks; // the consumer's position and row, and the supplier's uid
    for (const Link& link : m_shown.links) {
        const int row = m_outline.rowOf(link.consumer);
        ranks.emplace_back(positions[m_outline.leavesOf(row).front()], row, link.supplier);
    }
    m_places = identityOrder(m_shown.links.size());
    std::ranges::stable_sort(m_places, {}, [&](int place) { return ranks[place]; });
    m_rowStarts.clear();
    std::vector<RecordModel::Key> keys;
    for (int i = 0; i < countOf(m_places); ++i) {
        if (i == 0 || ranks[m_places[i]] != ranks[m_places[i - 1]]) {
            m_rowStarts.push_back(i);
            keys.push_back(m_shown.links[m_places[i]].id);
        }
    }
    m_rowStarts.push_back(countOf(m_places));
    m_table->setRows(std::move(keys));
}

void DependenciesPage::showEvent(QShowEvent* event)
{
    Page::showEvent(event);
    const auto consumer = project().indexOf(document().selected().task);
    const auto supplier = project().indexOf(document().selected().supplier);
    const std::vector<int> behind =
        consumer && supplier ? project().matrix().linksBehind(*consumer, *supplier) : std::vector<int>();
    if (!behind.empty()) {
        const auto place = std::ranges::find(m_places, behind.front()) - m_places.begin();
        const auto row = std::ranges::upper_bound(m_rowStarts, place) - m_rowStarts.begin() - 1;
        m_table->setCurrentIndex(m_table->model()->index(static_cast<int>(row), 3));
    }
}

} // namespace daha
