#include "ui/document/document.h"

#include "core/model/mark_edits.h"

#include <algorithm>
#include <utility>

namespace daha {
namespace {

constexpr int mostUndoSteps = 1000;

} // namespace

class Document::Command : public QUndoCommand
{
public:
    Command(Document& document, const QString& step, Edit edit)
        : QUndoCommand(step), m_document(document), m_edit(std::move(edit))
    {
    }

    void undo() override { m_document.install(m_edit.undone(m_document.m_project), {m_edit.touched()}); }
    void redo() override { m_document.install(m_edit.done(m_document.m_project), {m_edit.touched()}); }

private:
    Document& m_document;
    Edit m_edit;
};

Document::Document()
{
    m_undoStack.setUndoLimit(mostUndoSteps);
    replace(Project::of({Activity::named(Text::tr("Activity %1").arg(1))}, {}), {});
}

Document::~Document()
{
    m_undoStack.disconnect(); // it signals as it clears itself, when its listeners are already half gone
}

void Document::watch(const QObject* context, const std::function<void(const Change&)>& follow)
{
    connect(this, &Document::changed, context, [this, follow](const Change& change) {
        try {
            follow(change);
        } catch (const std::bad_alloc&) {
            emit viewRanOutOfMemory();
        }
    });
}

void Document::install(Project project, const Change& change)
{
    m_project = std::move(project);
    ++m_revision;
    if (change.planOrOrder())
        m_preview.reset();
    emit changed(change);
}

void Document::push(const QString& step, Edit edit)
{
    if (edit.touched().anything())
        m_undoStack.push(new Command(*this, step, std::move(edit)));
}

void Document::replace(Project project, Origin origin)
{
    keepLoadedOrder(project);
    constexpr int rowsOpenAtFirst = 300;
    Folded folded = foldedToFit(Outline(project), rowsOpenAtFirst);
    m_folded = std::move(folded);
    m_selected = {};
    m_origin = std::move(origin);
    install(std::move(project),
            {{.plan = true, .work = true, .order = true, .snapshots = true, .settings = true}, true});
    m_undoStack.clear();
    emit pathChanged();
}

void Document::markSaved(Origin origin, int revision)
{
    m_origin = std::move(origin);
    if (revision == m_revision)
        m_undoStack.setClean();
    else
        m_undoStack.resetClean();
    emit pathChanged();
}

void Document::setPreview(std::optional<Order> order)
{
    if (order == m_preview)
        return;
    m_preview = std::move(order);
    emit previewChanged();
}

void Document::adoptPreview()
{
    if (m_preview)
        setOrder(tr("Use Previewed Order"), *m_preview);
}

void Document::setFolded(Folded folded)
{
    if (folded == m_folded)
        return;
    m_folded = std::move(folded);
    emit foldsChanged();
}

void Document::select(Selected selected)
{
    if (std::exchange(m_selected, selected) != selected)
        emit selectedChanged();
}

void Document::toggleFold(Uid group)
{
    Folded folded = m_folded;
    if (folded.erase(group) == 0)
        folded.insert(group);
    setFolded(std::move(folded));
}

void Document::unfoldTo(Uid task)
{
    Folded folded = m_folded;
    for (const Task* inner = m_project.find(task); inner; inner = m_project.find(inner->parent))
        folded.erase(inner->parent);
    setFolded(std::move(folded));
}

void Document::edit(const QString& step, const std::function<void(Project&)>& change)
{
    Project shown = m_project;
    shown.order = shownOrder();
    Edit edit(shown, change);
    if (edit.touched().anything())
        adoptPreview();
    push(step, std::move(edit));
}

void Document::setDependencies(const QString& step, std::vector<Dependency> changes)
{
    edit(step, [&](Project& project) { setMarks(project, std::move(changes)); });
}

void Document::setOrder(const QString& step, Order order, std::optional<Snapshot> record)
{
    if (!std::equal(order.begin(), order.begin() + m_project.started, m_project.order.begin()))
        throw Error(Text::tr(
            "That would move an activity that has already started. First choose Constraints > Nothing Has Started."));
    if (order == m_project.order) {
        setPreview({});
        return;
    }
    push(step, Edit(m_project, [&](Project& project) {
             project.order = std::move(order);
             if (record)
                 project.snapshots.push_back(std::move(*record));
         }));
}

void Document::setSnapshots(const QString& step, std::vector<Snapshot> snapshots)
{
    push(step, Edit(m_project, [&](Project& project) { project.snapshots = std::move(snapshots); }));
}

void Document::setSettings(SearchSettings settings)
{
    push(tr("Change Setting"),
         Edit(m_project, [&](Project& project) { project.searchSettings = std::move(settings); }));
}

void Document::setSettings(SimulationSettings settings)
{
    push(tr("Change Setting"),
         Edit(m_project, [&](Project& project) { project.simulationSettings = std::move(settings); }));
}

} // namespace daha
