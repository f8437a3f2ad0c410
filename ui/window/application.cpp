#include "ui/window/application.h"

#include "ui/rendering/wording.h"
#include "ui/widgets/prompts.h"

#include <QTimer>

#include <utility>

namespace daha {

bool Application::notify(QObject* receiver, QEvent* event)
{
    try {
        return QApplication::notify(receiver, event);
    } catch (const std::bad_alloc&) {
        // A repaint that fails will fail again behind the message, which must not pile up.
        if (!std::exchange(m_isApologising, true)) {
            QTimer::singleShot(0, this, [this] {
                showError(activeWindow(), outOfMemory());
                m_isApologising = false;
            });
        }
        return true;
    }
}

} // namespace daha
