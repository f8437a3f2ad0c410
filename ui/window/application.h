#pragma once

#include <QApplication>

namespace daha {

/// Outlives an event that runs out of memory, so that the user can still save.
class Application : public QApplication
{
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

private:
    bool m_isApologising = false;
};

} // namespace daha
