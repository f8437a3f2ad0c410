#pragma once

#include "core/search/sequence.h"
#include "ui/document/document.h"
#include "ui/document/worker.h"
#include "ui/export/answer.h"
#include "ui/export/finishes.h"
#include "ui/export/run_history.h"

#include <QTimer>

namespace daha {

/// Runs the search on a copy of the document's project, previews its progress, and applies its result as one step.
/// A change of plan or order during the run cancels it.
class Sequencer : public QObject
{
    Q_OBJECT

public:
    explicit Sequencer(Document& document);

    /// The last run, until another plan is opened.
    struct Run {
        SearchParameters parameters;
        RunHistory history;
        SimulationSettings rules; ///< The settings of the simulation that bear on its days.
        Limits limits;
        double fraction = 0;
        std::optional<SequenceResult> result{};
        std::optional<Finishes> finishes{}; ///< If the result has an outlook.
        bool beganAsLoaded = true;
        bool hasSamePlan = true;
        bool isCurrent = true; ///< The plan and the rules are those that it ran on, so its orders and figures hold.
    };

    void start(Limits limits = Limits::AsBefore);
    void stop() { m_worker.stop(); }
    void cancel() { m_worker.cancel(); }
    [[nodiscard]] bool isRunning() const { return m_worker.isRunning(); }
    [[nodiscard]] const std::optional<Run>& run() const { return m_run; }

    /// The last result, if the document shows its order.
    [[nodiscard]] const SequenceResult* shownResult() const;

    /// Those of the last run while they hold, or null.
    [[nodiscard]] const Finishes* finishes() const;

    /// After a run, and until the plan changes.
    [[nodiscard]] const std::optional<FewestAssumptions>& fewest() const { return m_fewest; }

signals:
    /// Once for each hybridisation.
    void hybridised(const daha::Progress& progress);

    /// The run, or its history, has changed. At most 30 times a second.
    void updated();
    void runningChanged(bool running);
    void failed(const QString& message);

private:
    void record(const Progress& progress);
    void showProgress();
    void finish(SequenceResult result, std::optional<Finishes> finishes, const SearchSettings& settings);
    void seekFewest();
    void onChanged(const Document::Change& change);

    Document& m_document;
    std::optional<Run> m_run;
    double m_scoreToBeat = 0;
    QTimer m_redraw;
    std::optional<FewestAssumptions> m_fewest;
    Worker m_worker;
    Worker m_counter; ///< Finds out whether fewer assumptions are possible.
};

} // namespace daha
