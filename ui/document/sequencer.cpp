#include "ui/document/sequencer.h"

#include "core/objective/catalogue.h"

#include <QElapsedTimer>

namespace daha {
namespace {

constexpr int shortestFrame = 33;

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

void Sequencer::start()
{
    if (isRunning())
        return;
    m_document.setPreview({});
    const Project& project = m_document.project();
    const SearchParameters parameters = SearchParameters::from(project.searchSettings);
    const Measure* measure = findMeasure(parameters.objective);
    m_scoreToBeat = measure ? measure->make(m_document.graph(), parameters.weights)->score(project.order)
                            : std::numeric_limits<double>::infinity();
    m_run =
        Run{parameters, project.order, measure ? RunHistory(Individual{project.order, m_scoreToBeat}) : RunHistory()};
    m_redraw.setInterval(shortestFrame);
    m_worker.start(
        [this, project, parameters](const Worker::Channel& channel) {
            return sequence(
                project, parameters, RunControl(channel.stop(), parameters.seconds),
                [&](const Progress& progress) { channel.post([this, progress] { emit hybridised(progress); }); });
        },
        [this, settings = project.searchSettings](SequenceResult result) { finish(std::move(result), settings); });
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
    if (const RunHistory::Point& latest = m_run->history.points().back(); clearlyLess(latest.best, m_scoreToBeat))
        m_document.setPreview(*latest.order);
    emit updated();
    // Where showing is slow, show less often, so that the window stays free and the search keeps the processor.
    m_redraw.setInterval(std::max(shortestFrame, 8 * static_cast<int>(spent.elapsed())));
}

void Sequencer::finish(SequenceResult result, const Settings& settings)
{
    const Order order = result.order;
    if (m_run)
        m_run->result = std::move(result);
    m_document.setOrder(tr("Sequence"), order, snapshotOfRun(m_document.project(), order, settings));
    emit updated();
}

void Sequencer::onChanged(const Document::Change& change)
{
    if (!change.planOrOrder())
        return;
    m_worker.cancel();
    if (change.plan)
        m_run.reset();
    emit updated();
}

const SequenceResult* Sequencer::shownResult() const
{
    return m_run && m_run->result && m_run->result->order == m_document.shownOrder() ? &*m_run->result : nullptr;
}

} // namespace daha
