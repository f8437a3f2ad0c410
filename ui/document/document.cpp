#include "ui/document/document.h"

#include "core/model/limits.h"

namespace daha {

class Document::SwapCommand : public QUndoCommand
{
public:
    SwapCommand(Document& document, const QString& step, Change change, std::function<void(Project&)> swap)
        : QUndoCommand(step), m_document(document), m_change(change), m_swap(std::move(swap))
    {
    }

    void undo() override { redo(); }
    void redo() override
    {
        m_swap(m_document.m_project);
        m_document.announce(m_change);
    }

private:
    Document& m_document;
    Change m_change;
    std::function<void(Project&)> m_swap;
};

Document::Document()
{
    replace(Project::of({Activity::named(Text::tr("Activity %1").arg(1))}, {}), {});
}

Document::~Document()
{
    m_undoStack.disconnect(); // it signals as it clears itself, when its listeners are already half gone
}

void Document::replace(Project project, QString path)
{
    m_project = std::move(project);
    keepLoadedOrder(m_project);
    m_path = std::move(path);
    announce(Change::Replaced);
    m_undoStack.clear();
    emit pathChanged();
}

void Document::markSaved(QString path, int revision)
{
    m_path = std::move(path);
    if (revision == m_revision)
        m_undoStack.setClean();
    else
        m_undoStack.resetClean();
    emit pathChanged();
}

void Document::announce(Change change)
{
    ++m_revision;
    if (change == Change::Replaced || change == Change::Plan)
        m_graph = Graph(m_project.size(), m_project.dependencies);
    if (change <= Change::Order)
        m_preview.reset();
    emit changed(change);
}

void Document::push(const QString& step, Change change, std::function<void(Project&)> swap)
{
    if (m_gathering) {
        swap(m_project);
        announce(change);
    } else {
        m_undoStack.push(new SwapCommand(*this, step, change, std::move(swap)));
    }
}

void Document::asOneStep(const QString& step, const std::function<void()>& edits)
{
    adoptPreview();
    Project other = m_project;
    const auto restore = [&] {
        m_gathering = false;
        std::swap(m_project, other);
        announce(Change::Plan);
    };
    m_gathering = true;
    try {
        edits();
    } catch (...) {
        restore();
        throw;
    }
    restore();
    edit(step, [&](Project& project) { project = std::move(other); });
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

void Document::setDependencies(const QString& step, std::vector<Dependency> changes)
{
    std::int64_t size = m_project.dependencies.size();
    std::erase_if(changes, [&](const Dependency& change) {
        validate(m_project, change);
        const Dependency* old = m_project.dependencies.find(change.consumer, change.supplier);
        size += (change.weight > 0 ? 1 : 0) - (old ? 1 : 0);
        return change.consumer == change.supplier || (old ? *old == change : change.weight == 0);
    });
    limits::checkDependencies(size);
    if (changes.empty())
        return;
    adoptPreview();
    push(step, Change::Plan,
         [held = std::move(changes)](Project& project) mutable { held = project.dependencies.apply(std::move(held)); });
}

void Document::setActivities(const QString& step, std::map<Index, Activity> changes)
{
    std::erase_if(changes, [&](const auto& change) {
        if (change.second.name.empty())
            throw Error(Text::tr("An activity needs a name."));
        validate(change.second);
        return change.second == m_project.activities[change.first];
    });
    if (changes.empty())
        return;
    adoptPreview();
    push(step, Change::Plan, [held = std::move(changes)](Project& project) mutable {
        for (auto& [index, activity] : held)
            std::swap(project.activities[index], activity);
    });
}

void Document::edit(const QString& step, const std::function<void(Project&)>& change)
{
    Project edited = m_project;
    edited.order = shownOrder();
    change(edited);
    adoptPreview();
    if (edited != m_project)
        push(step, Change::Plan, [held = std::move(edited)](Project& project) mutable { std::swap(project, held); });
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
    push(step, Change::Order,
         [held = std::move(order), snapshot = std::move(record), done = false](Project& project) mutable {
             std::swap(project.order, held);
             done = !done;
             if (snapshot && done)
                 project.snapshots.push_back(*snapshot);
             else if (snapshot)
                 project.snapshots.pop_back();
         });
}

void Document::setSnapshots(const QString& step, std::vector<Snapshot> snapshots)
{
    push(step, Change::Snapshots,
         [held = std::move(snapshots)](Project& project) mutable { std::swap(project.snapshots, held); });
}

void Document::setSettings(Settings Project::* which, Settings settings)
{
    if (settings != m_project.*which)
        push(tr("Change Setting"), Change::Settings,
             [which, held = std::move(settings)](Project& project) mutable { std::swap(project.*which, held); });
}

} // namespace daha
