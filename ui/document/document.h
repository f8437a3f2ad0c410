#pragma once

#include "core/model/edit.h"
#include "core/model/folding.h"
#include "core/model/matrix.h"

#include <QUndoStack>

namespace daha {

/// The file that a project came from or was last saved to.
struct Origin {
    QString path;             ///< Empty for an example or a new plan.
    QByteArray fingerprint{}; ///< Of the project file as it was then; empty for an imported file.

    [[nodiscard]] bool isProjectFile() const { return !fingerprint.isEmpty(); }
};

/// What the user is looking at in every view: a task, a dependency or nothing. It may have been removed since.
struct Selected {
    Uid task = noUid;
    Uid supplier = noUid; ///< For a dependency, of which `task` is the consumer.

    bool operator==(const Selected&) const = default;
};

/// The open project, its file and its history. Every change is one undoable command, which is announced once and
/// happens whole or not at all, even when memory runs out.
class Document : public QObject
{
    Q_OBJECT

public:
    struct Change : Touched {
        bool replaced = false; ///< Another project was opened, so everything is touched.
    };

    Document();
    ~Document() override;

    [[nodiscard]] const Project& project() const { return m_project; }
    [[nodiscard]] QUndoStack& undoStack() { return m_undoStack; }
    [[nodiscard]] bool isModified() const { return !m_undoStack.isClean(); }
    /// Rises with every change, undo and redo included.
    [[nodiscard]] int revision() const { return m_revision; }
    [[nodiscard]] const Origin& origin() const { return m_origin; }
    [[nodiscard]] const QString& path() const { return m_origin.path; }

    /// Calls `follow` after each change. If it runs out of memory, the other followers still hear of the change.
    void watch(const QObject* context, const std::function<void(const Change&)>& follow);

    void replace(Project project, Origin origin);
    /// The file holds the project as it was at `revision`.
    void markSaved(Origin origin, int revision);

    /// An order that is shown in place of the project's own, without being part of its history. An edit works on
    /// what the user sees, so it adopts the preview first; any other change of plan or order drops it.
    void setPreview(std::optional<Order> order);
    void adoptPreview();
    [[nodiscard]] bool hasPreview() const { return m_preview.has_value(); }
    [[nodiscard]] const Order& shownOrder() const { return m_preview ? *m_preview : m_project.order; }

    /// Which groups every view shows as one row. It is no part of the project or its history.
    [[nodiscard]] const Folded& folded() const { return m_folded; }
    void setFolded(Folded folded);
    void toggleFold(Uid group);
    /// Opens every group that hides the task.
    void unfoldTo(Uid task);

    /// Like the folds, it is no part of the history.
    [[nodiscard]] const Selected& selected() const { return m_selected; }
    void select(Selected selected);

    /// `change` works on a copy. These throw an Error, and change nothing, for a value that is not allowed.
    void edit(const QString& step, const std::function<void(Project&)>& change);
    void setDependencies(const QString& step, std::vector<Dependency> changes);

    /// Throws an Error if that would move an activity that has already started.
    void setOrder(const QString& step, Order order, std::optional<Snapshot> record = {});
    void setSnapshots(const QString& step, std::vector<Snapshot> snapshots);
    void setSettings(SearchSettings settings);
    void setSettings(SimulationSettings settings);

signals:
    void changed(const daha::Document::Change& change);
    void previewChanged();
    void foldsChanged();
    void selectedChanged();
    void pathChanged();
    /// A view could not follow a change. The project itself is whole.
    void viewRanOutOfMemory();

private:
    class Command;

    void install(Project project, const Change& change);
    void push(const QString& step, Edit edit);

    Project m_project;
    std::optional<Order> m_preview;
    Folded m_folded;
    Selected m_selected;
    Origin m_origin;
    int m_revision = 0;
    QUndoStack m_undoStack;
};

} // namespace daha
