#include "core/io/write_back/source_text.h"

#include "core/io/text/code_pages.h"
#include "core/io/text/qt_text.h"

#include <QStringEncoder>

namespace daha {
namespace {

std::string encodedBy(const std::string& encoding, const QString& text)
{
    QStringEncoder encoder(encoding.c_str());
    return encoder.isValid() ? QByteArray(encoder(text)).toStdString() : std::string();
}

/// Empty if the encoding lacks it. Qt may know no encoder, but a letter of one byte can be found by decoding each.
std::string encodedLetter(const QString& letter, const std::string& encoding)
{
    const auto standsForIt = [&](const std::string& bytes) {
        return !bytes.empty() && decodeAs(bytes, encoding).value_or(Decoding{}).text == letter;
    };
    if (std::string bytes = encodedBy(encoding, letter); standsForIt(bytes))
        return bytes;
    for (int byte = 0x80; byte <= 0xFF; ++byte) {
        if (std::string bytes(1, static_cast<char>(byte)); standsForIt(bytes))
            return bytes;
    }
    return {};
}

} // namespace

SourceText::SourceText(std::string bytes, std::string encoding)
    : m_encoding(std::move(encoding)),
      m_isWide(folded(m_encoding).starts_with("utf-16") || folded(m_encoding).starts_with("utf-32")),
      m_text(std::move(bytes))
{
    if (!m_isWide)
        return;
    if (const std::string mark = encodedBy(m_encoding, QChar(QChar::ByteOrderMark)); m_text.starts_with(mark))
        m_mark = mark;
    m_text =
        decodeAs(std::string_view(m_text).substr(m_mark.size()), m_encoding).value_or(Decoding{}).text.toStdString();
}

std::string SourceText::encoded(const std::string& utf8)
{
    if (isUtf8())
        return utf8;
    std::string bytes;
    for (const char32_t code : toQt(utf8).toStdU32String()) {
        const std::string letter = code < 0x80 ? std::string(1, static_cast<char>(code))
                                               : encodedLetter(QString::fromUcs4(&code, 1), m_encoding);
        m_hasLostLetters = m_hasLostLetters || letter.empty();
        bytes += letter.empty() ? "?" : letter;
    }
    return bytes;
}

std::string SourceText::bytesOf(std::string text) const
{
    return m_isWide ? m_mark + encodedBy(m_encoding, toQt(text)) : std::move(text);
}

} // namespace daha
