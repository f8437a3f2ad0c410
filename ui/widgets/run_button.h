#pragma once

#include "ui/document/worker.h"

#include <QWidget>

namespace daha {

/// A button that starts a worker's job and turns into Stop, over a progress bar. It shows the job's failure.
QWidget* runButton(const QString& label, Worker& worker, const std::function<void()>& start);

} // namespace daha
