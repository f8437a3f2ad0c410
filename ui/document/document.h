#pragma once

#include "core/model/graph.h"
#include "core/model/project.h"

#include <QUndoStack>

namespace daha {

/// The open project, its file and its history. Every change is one undoable command.
class Document : public QObject
{
    Q_OBJECT

public:
    enum class Change : std::uint8_t {
        Replaced, ///< Another project was opened.
        Plan,     ///< Activities, dependencies or constraints, and perhaps the order.
        Order,
        Snapshots,
        Settings,
    };

    Document();
    ~Document() override;

    [[nodiscard]] const Project& project() const { return m_project; }
    [[nodiscard]] const Graph& graph() const { return m_graph; }
    [[nodiscard]] QUndoStack& undoStack() { return m_undoStack; }
    [[nodiscard]] bool isModified() const { return !m_undoStack.isClean(); }

    /// Rises with every change, undo and redo included.
    [[nodiscard]] int revision() const { return m_revision; }

    /// The file that the project came from or was last saved to; empty for an example or a new plan.
    [[nodiscard]] const QString& path() const { return m_path; }

    void replace(Project project, QString path);

    /// The file holds the project as it was at `revision`.
    void markSaved(QString path, int revision);

    /// An order that is shown in place of the project's own, without being part of its history. An edit works on
    /// what the user sees, so it adopts the preview first; any other change of plan or order drops it.
    void setPreview(std::optional<Order> order);
    void adoptPreview();
    [[nodiscard]] bool hasPreview() const { return m_preview.has_value(); }
    [[nodiscard]] const Order& shownOrder() const { return m_preview ? *m_preview : m_project.order; }

    /// These throw an Error, and change nothing, for a value that is not allowed or past a limit.
    void setDependencies(const QString& step, std::vector<Dependency> changes);
    void setActivities(const QString& step, std::map<Index, Activity> changes);
    void edit(const QString& step, const std::function<void(Project&)>& change);

    /// Makes one step of all that `edits` do, or, if they throw, none.
    void asOneStep(const QString& step, const std::function<void()>& edits);

    /// Throws an Error if that would move an activity that has already started.
    void setOrder(const QString& step, Order order, std::optional<Snapshot> record = {});
    void setSnapshots(const QString& step, std::vector<Snapshot> snapshots);
    void setSettings(Settings Project::* which, Settings settings);

signals:
    void changed(daha::Document::Change change);
    void previewChanged();
    void pathChanged();

private:
    class SwapCommand;

    /// `swap` exchanges part of the project with a value that it holds, so it serves to undo as well as to redo.
    void push(const QString& step, Change change, std::function<void(Project&)> swap);
    void announce(Change change);

    Project m_project;
    Graph m_graph;
    std::optional<Order> m_preview;
    QString m_path;
    int m_revision = 0;
    bool m_gathering = false;
    QUndoStack m_undoStack;
};

} // namespace daha
