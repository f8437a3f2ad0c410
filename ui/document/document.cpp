#include "ui/document/document.h"

#include "core/model/links.h"

#include <algorithm>

namespace daha {
namespace {

constexpr int mostUndoSteps = 1000;

} // namespace

class Document::Command : public QUndoCommand
{
public:
    /// All that can fail is done here, so that pushing the command cannot.
    Command(Document& document, const QString& step, Project edited)
        : QUndoCommand(step), m_document(document), m_forward(document.m_project, edited),
          m_backward(edited, document.m_project), m_firstResult(document.prepared(std::move(edited)))
    {
    }

    void undo() override { apply(m_backward); }

    void redo() override
    {
        if (auto result = std::exchange(m_firstResult, std::nullopt))
            m_document.install(std::move(*result), {m_forward.touched()});
        else
            apply(m_forward);
    }

private:
    void apply(const Patch& patch)
    {
        m_document.install(m_document.prepared(patch.appliedTo(m_document.m_project)), {patch.touched()});
    }

    Document& m_document;
    Patch m_forward;
    Patch m_backward;
    std::optional<State> m_firstResult;
};

/// The commonest step, which need not copy the whole plan.
class Document::Reorder : public QUndoCommand
{
public:
    Reorder(Document& document, const QString& step, Order order)
        : QUndoCommand(step), m_document(document), m_forward(document.m_project.order, order, std::identity()),
          m_backward(order, document.m_project.order, std::identity()), m_firstResult(std::move(order))
    {
    }

    void undo() override { install(patched(m_backward)); }
    void redo() override { install(m_firstResult.empty() ? patched(m_forward) : std::exchange(m_firstResult, {})); }

private:
    [[nodiscard]] Order patched(const ListPatch<Index>& patch) const
    {
        Order order = m_document.m_project.order;
        patch.applyTo(order);
        return order;
    }

    void install(Order order)
    {
        m_document.m_project.order = std::move(order);
        m_document.announce({{.order = true}});
    }

    Document& m_document;
    ListPatch<Index> m_forward;
    ListPatch<Index> m_backward;
    Order m_firstResult;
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

Document::State Document::prepared(Project project) const
{
    const bool sameGraph =
        project.size() == m_project.size() && project.dependencies.sharesStorageWith(m_project.dependencies);
    auto graph = sameGraph ? m_graph : std::make_shared<const Graph>(project.size(), project.dependencies);
    return {std::move(project), std::move(graph)};
}

void Document::install(State state, const Change& change)
{
    m_project = std::move(state.project);
    m_graph = std::move(state.graph);
    announce(change);
}

void Document::announce(const Change& change)
{
    ++m_revision;
    if (change.planOrOrder())
        m_preview.reset();
    emit changed(change);
}

void Document::push(const QString& step, Project edited)
{
    if (edited != m_project)
        m_undoStack.push(new Command(*this, step, std::move(edited)));
}

void Document::replace(Project project, Origin origin)
{
    keepLoadedOrder(project);
    constexpr int rowsOpenAtFirst = 300;
    Folded folded = foldedToFit(Outline(project), rowsOpenAtFirst);
    State state = prepared(std::move(project));
    m_folded = std::move(folded);
    m_origin = std::move(origin);
    install(std::move(state), {{.plan = true, .order = true, .snapshots = true, .settings = true}, true});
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
    Project edited = shown;
    change(edited);
    if (edited == shown)
        return;
    adoptPreview();
    push(step, std::move(edited));
}

void Document::setDependencies(const QString& step, std::vector<Dependency> changes)
{
    for (const Dependency& change : changes)
        validate(m_project, change);
    std::vector<Dependency> removed;
    std::vector<Dependency> madeLogic;
    for (const Dependency& change : changes) {
        const Dependency* old = m_project.dependencies.find(change.consumer, change.supplier);
        if (change.weight == 0)
            removed.push_back(change);
        else if (change.logic && !(old && old->logic))
            madeLogic.push_back(change);
    }
    edit(step, [&](Project& project) {
        project.dependencies.apply(std::move(changes));
        if (!project.groupLinks.empty() && !removed.empty()) {
            deriveMatrix(project); // it brings back those that a group's link stands for, so that the link can be split
            removeMarks(project, removed, false);
        }
        if (!madeLogic.empty())
            refuseLogicLoops(project, madeLogic);
    });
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
    if (!record) {
        m_undoStack.push(new Reorder(*this, step, std::move(order)));
        return;
    }
    Project edited = m_project;
    edited.order = std::move(order);
    edited.snapshots.push_back(std::move(*record));
    push(step, std::move(edited));
}

void Document::setSnapshots(const QString& step, std::vector<Snapshot> snapshots)
{
    Project edited = m_project;
    edited.snapshots = std::move(snapshots);
    push(step, std::move(edited));
}

void Document::setSettings(SearchSettings settings)
{
    Project edited = m_project;
    edited.searchSettings = std::move(settings);
    push(tr("Change Setting"), std::move(edited));
}

void Document::setSettings(SimulationSettings settings)
{
    Project edited = m_project;
    edited.simulationSettings = std::move(settings);
    push(tr("Change Setting"), std::move(edited));
}

} // namespace daha
