#include "ui/widgets/typing.h"

#include <QObject>

namespace daha {

bool commitTypingIn(const QObject& window)
{
    // Committing can delete other children, so all are found first.
    std::vector<Typing*> holders;
    for (QObject* child : window.findChildren<QObject*>()) {
        if (auto* typing = dynamic_cast<Typing*>(child))
            holders.push_back(typing);
    }
    bool accepted = true;
    for (Typing* typing : holders)
        accepted = typing->commitTyping() && accepted;
    return accepted;
}

} // namespace daha
