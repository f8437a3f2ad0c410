#pragma once

#include <QSet>
#include <QString>

namespace daha {

/// While one lives, it collects the letters that its thread draws and no installed font has.
class MissingLetters
{
public:
    MissingLetters();
    ~MissingLetters();
    MissingLetters(const MissingLetters&) = delete;
    MissingLetters& operator=(const MissingLetters&) = delete;

    /// For whatever draws user text. It does nothing unless someone is collecting.
    static void noteDrawn(const QString& text);

    /// A sentence for the user; empty if every letter had a font.
    [[nodiscard]] QString warning() const;

private:
    MissingLetters* m_outer;
    QSet<char32_t> m_seen;
    std::u32string m_missing;
};

} // namespace daha
