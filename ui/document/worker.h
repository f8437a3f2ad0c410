#pragma once

#include <QThread>

#include <functional>
#include <list>
#include <memory>
#include <stop_token>

namespace daha {

/// Runs one job at a time on a QThread. Whatever a superseded job still sends is dropped on delivery.
class Worker : public QObject
{
    Q_OBJECT

public:
    /// A job's only link to the interface thread.
    class Channel
    {
    public:
        [[nodiscard]] const std::stop_token& stop() const { return m_stop; }

        /// Runs `delivery` on the interface thread, unless the job has been cancelled by then.
        void post(std::function<void()> delivery) const;

        /// A callback that turns fractions into progressed() signals, one for each percent.
        [[nodiscard]] std::function<void(double)> progress() const;

    private:
        friend class Worker;
        Channel(Worker& worker, int job, std::stop_token stop) : m_worker(worker), m_job(job), m_stop(std::move(stop))
        {
        }

        Worker& m_worker;
        int m_job;
        std::stop_token m_stop;
    };

    using QObject::QObject;
    ~Worker() override;

    /// Cancels any earlier job. `work` runs on the thread and must own all that it reads; `done` gets its result on
    /// the interface thread.
    template <typename Work, typename Done>
    void start(Work work, Done done)
    {
        launch([work = std::move(work), done = std::move(done)](const Channel& channel) -> std::function<void()> {
            return
                [done, result = std::make_shared<decltype(work(channel))>(work(channel))] { done(std::move(*result)); };
        });
    }

    /// Asks the job to end early and deliver what it has.
    void stop() { m_stop.request_stop(); }

    /// Asks the job to end, and drops whatever it delivers.
    void cancel();
    /// Cancels the job, and deletes the worker once it has ended or along with `owner`.
    void abandonTo(QObject& owner);
    [[nodiscard]] bool isRunning() const { return m_running; }

signals:
    void runningChanged(bool running);
    void progressed(int percent);
    void failed(const QString& message);

private:
    void launch(std::function<std::function<void()>(const Channel&)> job);
    void setRunning(bool running);

    int m_job = 0;
    bool m_running = false;
    std::stop_source m_stop;
    std::list<std::unique_ptr<QThread>> m_threads; ///< Cancelled jobs may still be winding down.
};

} // namespace daha
