#include "ui/widgets/run_button.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/prompts.h"

#include <QProgressBar>

namespace daha {

QWidget* runButton(const QString& label, Worker& worker, const std::function<void()>& start)
{
    auto* bar = new QProgressBar;
    bar->setAccessibleName(Ui::tr("Progress"));
    bar->hide();
    QPushButton* run = button(label, &worker, [&worker, start] { worker.isRunning() ? worker.stop() : start(); });
    QWidget* both = widgetOf(row({{run, 1}, {bar, 1}}));
    both->layout()->setContentsMargins({});
    QObject::connect(&worker, &Worker::progressed, bar, &QProgressBar::setValue);
    QObject::connect(&worker, &Worker::failed, both, [both](const QString& message) { showError(both, message); });
    QObject::connect(&worker, &Worker::runningChanged, both, [=](bool running) {
        run->setText(running ? Ui::tr("Stop") : label);
        bar->setValue(0);
        bar->setVisible(running);
    });
    return both;
}

} // namespace daha
