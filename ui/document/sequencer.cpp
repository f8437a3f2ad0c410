#include "ui/document/sequencer.h"

#include "core/model/workflow.h"
#include "core/objective/catalogue.h"
#include "ui/document/goal.h"

#include <QElapsedTimer>

#include <cmath>

namespace daha {
namespace {

constexpr int shortestFrame = 33;
/// Where showing is slow, show less often, so that the window stays free and the search keeps the processor.
constexpr int restPerFrame = 14;

SimulationSettings rulesOf(const Project& project)
{
    SimulationSettings rules = project.simulationSettings;
    rules.reset(&SimulationParameters::deadline, &SimulationParameters::budget, &SimulationParameters::threads);
    return rules;
}

} // namespace

Sequencer::Sequencer(Document& document) : m_document(document)
{
    m_redraw.setSingleShot(true);
    connect(&m_redraw, &QTimer::timeout, this, &Sequencer::showProgress);
    connect(this, &Sequencer::hybridised, this, &Sequencer::record);
    document.watch(this, [this](const Document::Change& change) { onChanged(change); });
    connect(&m_worker, &Worker::runningChanged, this, &Sequencer::runningChanged);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_run.reset();
        m_document.setPreview({});
        emit updated();
        emit failed(message);
    });
}

void Sequencer::start(Limits limits)
{
    if (isRunning())
        return;
    m_document.setPreview({});
    const Project& project = m_document.project();
    const SearchSettings settings = searchSettingsOf(m_document);
    const SearchParameters& parameters = *settings;
    const Measure* measure = findMeasure(parameters.objective);
    const bool canScore = measure && project.matrix().canListEveryMark(); // otherwise the search itself says why
    m_scoreToBeat = canScore
                        ? measure->make(project.matrix().graphOfEveryMark(), parameters.weights)->score(project.order)
                        : std::numeric_limits<double>::infinity();
    m_run =
        Run{parameters,
            RunHistory(parameters, measure ? std::optional(Individual{project.order, m_scoreToBeat}) : std::nullopt),
            rulesOf(project), limits};
    m_run->beganAsLoaded = project.order == loadedOrder(project);
    m_counter.cancel();
    m_redraw.setInterval(shortestFrame);
    m_worker.start(
        [this, project, parameters](const Worker::Channel& channel) {
            SequenceResult result = sequence(
                project, parameters, RunControl(channel.stop(), parameters.seconds),
                [&](const Progress& progress) { channel.post([this, progress] { emit hybridised(progress); }); });
            std::optional<Finishes> finishes;
            if (result.outlook)
                finishes = Finishes::ofRun(project, parameters, *result.outlook, channel.stop());
            return std::pair(std::move(result), std::move(finishes));
        },
        [this, settings](std::pair<SequenceResult, std::optional<Finishes>> found) {
            finish(std::move(found.first), std::move(found.second), settings);
        });
    emit updated();
}

void Sequencer::record(const Progress& progress)
{
    if (!m_run)
        return;
    m_run->history.add(progress);
    m_run->fraction = progress.fraction;
    if (!m_redraw.isActive())
        m_redraw.start();
}

void Sequencer::showProgress()
{
    if (!isRunning() || !m_run || m_run->history.points().empty())
        return;
    QElapsedTimer spent;
    spent.start();
    if (const RunHistory::Point& latest = m_run->history.points().back(); clearlyLess(latest.best(), m_scoreToBeat))
        m_document.setPreview(*latest.order);
    emit updated();
    // Painting follows later, so the time is read once that is done too.
    QTimer::singleShot(1, this, [this, spent] {
        m_redraw.setInterval(std::max(shortestFrame, restPerFrame * static_cast<int>(spent.elapsed())));
    });
}

void Sequencer::finish(SequenceResult result, std::optional<Finishes> finishes, const SearchSettings& settings)
{
    const Order order = result.order;
    if (m_run) {
        m_run->history.finish(result);
        m_run->result = std::move(result);
        m_run->finishes = std::move(finishes);
    }
    m_document.setOrder(tr("Sequence"), order, snapshotOfRun(m_document.project(), order, settings));
    seekFewest();
    emit updated();
}

void Sequencer::seekFewest()
{
    const auto take = [this](const SequenceResult& result) {
        const int found = countAssumptions(m_document.project(), result.order);
        // Links that a constraint forces to point back count as marks, but are no assumptions.
        const double bound = result.lowerBound.value_or(0) - (result.value - found);
        m_fewest = {found, static_cast<int>(std::ceil(bound - 1e-6))};
        emit updated();
    };
    if (m_run && m_run->finishes && m_run->finishes->fewest()) {
        m_fewest = m_run->finishes->fewest();
    } else if (m_run && m_run->parameters.objective == Goal::Marks && m_run->result) {
        take(*m_run->result);
    } else if (m_run && countAssumptions(m_document.project(), m_document.project().order) > 0) {
        const SearchParameters parameters{
            .objective = Goal::Marks, .unconstrained = m_run->parameters.unconstrained, .seconds = 1};
        m_counter.start(
            [project = m_document.project(), parameters](const Worker::Channel& channel) {
                return findOrder(project, parameters, RunControl(channel.stop(), parameters.seconds));
            },
            take);
    }
}

void Sequencer::onChanged(const Document::Change& change)
{
    if (m_run) {
        m_run->hasSamePlan = m_run->hasSamePlan && !change.work;
        m_run->isCurrent = m_run->hasSamePlan && m_run->rules == rulesOf(m_document.project());
    }
    if (!change.planOrOrder()) {
        emit updated();
        return;
    }
    if (isRunning() && m_run)
        m_run->history.abandon();
    m_worker.cancel();
    if (change.work) {
        m_counter.cancel();
        m_fewest.reset();
    }
    if (change.replaced)
        m_run.reset();
    emit updated();
}

const Finishes* Sequencer::finishes() const
{
    return m_run && m_run->isCurrent && m_run->finishes ? &*m_run->finishes : nullptr;
}

const SequenceResult* Sequencer::shownResult() const
{
    return m_run && m_run->isCurrent && m_run->result && m_run->result->order == m_document.shownOrder()
               ? &*m_run->result
               : nullptr;
}

} // namespace daha
