#include "ui/rendering/missing_letters.h"

#include "ui/rendering/wording.h"

#include <QFontMetrics>

#include <utility>

namespace daha {
namespace {

thread_local MissingLetters* letterCollector = nullptr;

bool needsGlyph(char32_t code)
{
    const bool selectsVariant = (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0100 && code <= 0xE01EF);
    const QChar::Category category = QChar::category(code);
    return !selectsVariant && !QChar::isSpace(code) && category != QChar::Other_Control
           && category != QChar::Other_Format;
}

} // namespace

MissingLetters::MissingLetters() : m_outer(std::exchange(letterCollector, this)) {}

MissingLetters::~MissingLetters()
{
    letterCollector = m_outer;
}

void MissingLetters::noteDrawn(const QString& text)
{
    if (letterCollector == nullptr)
        return;
    for (const char32_t code : text.toStdU32String()) {
        if (letterCollector->m_seen.contains(code))
            continue;
        letterCollector->m_seen.insert(code);
        if (needsGlyph(code) && !QFontMetrics(QFont()).inFontUcs4(code)) // this looks in the fallback fonts too
            letterCollector->m_missing += code;
    }
}

QString MissingLetters::warning() const
{
    constexpr std::size_t mostNamed = 4;
    if (m_missing.empty())
        return {};
    // The window lacks the font too, so each letter comes with its number.
    QStringList examples;
    for (const char32_t code : m_missing.substr(0, mostNamed))
        examples << oneLine(QString::fromUcs4(&code, 1).toStdString())
                        + QString::asprintf(" (U+%04X)", static_cast<unsigned>(code));
    return Ui::tr("Some letters are in no installed font, and show as boxes: %1. Install a font that has them, and "
                  "export again.")
        .arg(m_missing.size() > mostNamed
                 ? Ui::plural("%1 and %n more", "%1 and %n more", m_missing.size() - mostNamed).arg(examples.join(", "))
                 : examples.join(", "));
}

} // namespace daha
