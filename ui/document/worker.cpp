#include "ui/document/worker.h"

#include "core/model/error.h"

#include <utility>

namespace daha {

void Worker::Channel::post(std::function<void()> delivery) const
{
    QMetaObject::invokeMethod(
        &m_worker,
        [worker = &m_worker, job = m_job, delivery = std::move(delivery)] {
            if (worker->m_job == job)
                delivery();
        },
        Qt::QueuedConnection);
}

std::function<void(double)> Worker::Channel::progress() const
{
    return [this, last = -1](double fraction) mutable {
        if (const auto percent = static_cast<int>(100 * fraction); percent != std::exchange(last, percent))
            post([worker = &m_worker, percent] { emit worker->progressed(percent); });
    };
}

Worker::~Worker()
{
    m_stop.request_stop();
    for (const auto& thread : m_threads)
        thread->wait();
}

void Worker::cancel()
{
    m_stop.request_stop();
    ++m_job;
    setRunning(false);
}

void Worker::abandonTo(QObject& owner)
{
    cancel();
    setParent(&owner);
    for (const auto& thread : m_threads)
        connect(thread.get(), &QThread::finished, this, &QObject::deleteLater);
}

void Worker::setRunning(bool running)
{
    if (std::exchange(m_running, running) != running)
        emit runningChanged(running);
}

void Worker::launch(std::function<std::function<void()>(const Channel&)> job)
{
    cancel();
    m_threads.remove_if([](const auto& thread) { return thread->isFinished() && thread->wait(); });
    m_stop = {};
    m_threads.emplace_back(
        QThread::create([this, channel = Channel(*this, m_job, m_stop.get_token()), job = std::move(job)] {
            std::function<void()> outcome = [] {};
            try {
                outcome = job(channel);
            } catch (const Cancelled&) {
                outcome = [] {}; // the user asked for this, so there is nothing to say
            } catch (const std::bad_alloc&) {
                outcome = [this] { emit failed(tr("There is not enough memory for this.")); };
            } catch (const std::exception& error) {
                outcome = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
            }
            channel.post([this, outcome = std::move(outcome)] {
                setRunning(false);
                outcome();
            });
        }));
    m_threads.back()->start();
    setRunning(true);
}

} // namespace daha
