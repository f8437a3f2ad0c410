#pragma once

class QObject;

namespace daha {

/// Something that can hold text which is typed but not yet in the document.
class Typing
{
public:
    virtual ~Typing() = default;

    /// Puts the text into the document. Returns false if it was refused, which the user is then told.
    virtual bool commitTyping() = 0;
};

/// Commits whatever is being typed anywhere in `window`. Returns false if something was refused.
bool commitTypingIn(const QObject& window);

} // namespace daha
