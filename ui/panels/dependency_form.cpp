#include "ui/panels/dependency_form.h"

#include "core/model/links.h"
#include "core/model/mark_edits.h"
#include "ui/export/register_wording.h"
#include "ui/rendering/wording.h"
#include "ui/widgets/typed_values.h"

#include <algorithm>

namespace daha {

DependencyForm::DependencyForm(Document& document, const Selected& selected) : FieldForm(document), m_selected(selected)
{
    enum Kind : std::uint8_t { Information, Logic, Hard };
    addWords(RegisterField::Subject);
    addChoice(
        tr("Kind"), [](const Project&) { return QStringList{tr("Information"), tr("Logic"), tr("Hard")}; },
        [this](const Project& plan) { return termsIn(plan)->hard    ? Hard
                                             : termsIn(plan)->logic ? Logic
                                                                    : Information; },
        [this](Project& plan, int kind) {
            change(plan, [kind](Dependency& terms) {
                terms.hard = kind == Hard;
                terms.logic = kind == Logic || (kind == Hard && terms.logic);
            });
        });
    addLine(
        tr("Weight"), [this](const Project& plan) { return textOf(termsIn(plan)->weight); },
        [this](Project& plan, const QString& text) {
            change(plan, [&](Dependency& terms) { terms.weight = weightIn(text); });
        });
    addTiming();
    onlyIf({});
    addShare(tr("Rework chance"), &Dependency::probability);
    addShare(tr("Rework impact"), &Dependency::impact);

    onlyIf([this](const Project& plan) {
        return joinsActivities(plan)
               && (termsIn(plan)->isFollowedUp()
                   || isAssumption(plan, Workflow(plan.matrix(), plan.order), *termsIn(plan)));
    });
    addWords(RegisterField::Value);
    addWords(RegisterField::Owner);
    addChoice(
        tr("State"),
        [](const Project&) {
            QStringList states;
            std::ranges::transform(assumptionStates, std::back_inserter(states), displayState);
            return states;
        },
        [this](const Project& plan) { return static_cast<int>(termsIn(plan)->state); },
        [this](Project& plan, int state) {
            change(plan, [state](Dependency& terms) { terms.state = assumptionStates.at(state); });
        });
}

bool DependencyForm::joinsActivities(const Project& project) const
{
    return project.indexOf(m_selected.task) && project.indexOf(m_selected.supplier);
}

std::optional<Dependency> DependencyForm::termsIn(const Project& project) const
{
    if (m_selected.supplier == noUid)
        return std::nullopt;
    if (joinsActivities(project))
        return project.matrix().find(*project.indexOf(m_selected.task), *project.indexOf(m_selected.supplier));
    std::optional<Dependency> terms;
    for (const int place : project.matrix().linksInto(m_selected.task)) {
        if (const Link& link = project.links[place]; link.supplier == m_selected.supplier)
            link.addTo(terms ? *terms : terms.emplace(link.markAt(0, 0)));
    }
    return terms;
}

void DependencyForm::change(Project& project, const std::function<void(Dependency&)>& edit) const
{
    Dependency terms = *termsIn(project);
    edit(terms);
    if (joinsActivities(project)) {
        setMarks(project, {std::move(terms)});
        return;
    }
    std::vector<Link> links = *project.links.list();
    for (Link& link : links) {
        if (link.consumer == m_selected.task && link.supplier == m_selected.supplier)
            link.takeTermsOf(terms);
    }
    setLinks(project, std::move(links));
}

/// A mark that only a link on a group makes has no timing of its own.
void DependencyForm::addTiming()
{
    const auto hoursIn = [this](const Project& plan) {
        return plan.timing
            .calendar(plan.lagCalendarOf(plan.indexOf(m_selected.task), plan.indexOf(m_selected.supplier)))
            .hoursPerDay;
    };
    const auto timingsOf = [this](const Project& plan) {
        std::vector<LinkTiming> timings;
        for (const auto& [supplier, timing] : predecessorsOf(plan, m_selected.task)) {
            if (supplier == m_selected.supplier)
                timings.push_back(timing);
        }
        return timings;
    };
    onlyIf([=](const Project& plan) {
        return !timingsOf(plan).empty() && (hasDurations(plan) || timingsOf(plan) != std::vector<LinkTiming>(1));
    });
    addLine(
        tr("Link and lag"), [=](const Project& plan) { return textOf(timingsOf(plan), hoursIn(plan)); },
        [=, this](Project& plan, const QString& text) {
            std::vector<Predecessor> links = predecessorsOf(plan, m_selected.task);
            std::erase_if(links, [this](const Predecessor& each) { return each.supplier == m_selected.supplier; });
            for (const LinkTiming& timing : timingsIn(text, hoursIn(plan)))
                links.push_back({m_selected.supplier, timing});
            setPredecessors(plan, {{m_selected.task, links}});
        },
        tr("FS, or SS+2d"));
}

void DependencyForm::addShare(const QString& label, std::optional<double> Dependency::* field)
{
    addLine(
        label, [this, field](const Project& plan) { return textOf((*termsIn(plan)).*field); },
        [this, field](Project& plan, const QString& text) {
            change(plan, [&](Dependency& terms) { terms.*field = numberIn(text); });
        },
        tr("from 0 to 1"));
}

void DependencyForm::addWords(RegisterField field)
{
    addLine(
        toQt(Text::tr(labelOf(field))),
        [this, field](const Project& plan) { return toQt(textOf(plan, *termsIn(plan), field)); },
        [this, field](Project& plan, const QString& text) {
            change(plan, [&](Dependency& terms) { setField(plan, terms, field, text.toStdString()); });
        });
}

} // namespace daha
