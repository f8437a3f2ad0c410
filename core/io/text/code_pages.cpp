#include "core/io/text/code_pages.h"

#include "core/io/text/qt_text.h"

#include <QRegularExpression>
#include <QStringDecoder>

#include <map>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

namespace daha {
namespace {

/// Qt lacks this code page where it is built without ICU, and Latin-1 would misread the euro sign.
QString fromWindows1252(std::string_view bytes)
{
    static constexpr std::u16string_view from0x80 = u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";
    QString text = QString::fromLatin1(bytes.data(), std::ssize(bytes));
    for (QChar& character : text) {
        if (character.unicode() >= 0x80 && character.unicode() < 0xA0)
            character = from0x80[character.unicode() - 0x80];
    }
    return text;
}

bool meansWindows1252(const std::string& name)
{
    static const QRegularExpression names("^((windows|cp)?-?1252|ansi|latin-?1|iso-?8859-1)$",
                                          QRegularExpression::CaseInsensitiveOption);
    return names.match(toQt(name)).hasMatch();
}

#ifdef Q_OS_WIN
/// 0 if Windows has none of that name.
UINT codePageOf(const std::string& encoding)
{
    constexpr UINT gb18030 = 54936;
    constexpr UINT gbk = 936;
    constexpr UINT beforeIsoParts = 28590;
    static const std::map<QString, UINT> named{{"macintosh", 10000},
                                               {"macroman", 10000},
                                               {"maccyrillic", 10007},
                                               {"xmaccyrillic", 10007},
                                               {"maccentraleurope", 10029},
                                               {"shiftjis", 932},
                                               {"sjis", 932},
                                               {"windows31j", 932},
                                               {"eucjp", 20932},
                                               {"iso2022jp", 50220},
                                               {"gb2312", gbk},
                                               {"gbk", gbk},
                                               {"gb18030", gb18030},
                                               {"big5", 950},
                                               {"euckr", 949},
                                               {"uhc", 949},
                                               {"ksc56011987", 949},
                                               {"koi8r", 20866},
                                               {"koi8u", 21866},
                                               {"tis620", 874},
                                               {"iso885911", 874},
                                               {"ascii", 20127},
                                               {"usascii", 20127},
                                               {"latin2", 28592},
                                               {"latin9", 28605}};
    static const QRegularExpression numbered(R"(^(windows|cp|ibm|ms|iso8859)(\d{1,5})$)");
    const QString name = toQt(encoding).toLower().remove(u'-').remove(u'_');
    const QRegularExpressionMatch match = numbered.match(name);
    const UINT page = named.contains(name)
                          ? named.at(name)
                          : match.captured(2).toUInt() + (match.captured(1) == "iso8859" ? beforeIsoParts : 0);
    if (page == gb18030 && !IsValidCodePage(page)) // GBK is its two-byte part, and anything more is then an error
        return gbk;
    return page != 0 && IsValidCodePage(page) ? page : 0;
}

std::optional<Decoding> decodedByWindows(std::string_view bytes, const std::string& encoding)
{
    const UINT page = codePageOf(encoding);
    if (page == 0)
        return std::nullopt;
    const auto convert = [page](std::string_view part, DWORD flags) {
        std::wstring wide(part.size(), L'\0');
        wide.resize(MultiByteToWideChar(page, flags, part.data(), static_cast<int>(part.size()), wide.data(),
                                        static_cast<int>(wide.size())));
        return QString::fromStdWString(wide);
    };
    if (const QString text = convert(bytes, MB_ERR_INVALID_CHARS); !text.isEmpty() || bytes.empty())
        return Decoding{text};
    if (GetLastError() == ERROR_INVALID_FLAGS) // the stateful code pages cannot be asked to check
        return Decoding{convert(bytes, 0)};
    // Windows does not say where the fault is, so each faulty line is marked at its start.
    Decoding decoding{{}, false};
    for (std::size_t start = 0; start < bytes.size();) {
        const std::string_view line =
            bytes.substr(start, std::min(bytes.find('\n', start), bytes.size() - 1) + 1 - start);
        const QString text = convert(line, MB_ERR_INVALID_CHARS);
        decoding.text += text.isEmpty() ? QChar(QChar::ReplacementCharacter) + convert(line, 0) : text;
        start += line.size();
    }
    return decoding;
}
#endif

} // namespace

std::optional<Decoding> decodeAs(std::string_view bytes, const std::string& encoding)
{
    if (meansWindows1252(encoding))
        return Decoding{fromWindows1252(bytes)};
    if (QStringDecoder decoder(encoding.c_str(), QStringDecoder::Flag::Stateless); decoder.isValid()) {
        QString text = decoder(QByteArrayView(bytes.data(), std::ssize(bytes)));
        if (decoder.hasError()) // some of ICU's converters put the ASCII substitute instead
            text.replace(u'\x1A', QChar::ReplacementCharacter);
        return Decoding{text, !decoder.hasError()};
    }
#ifdef Q_OS_WIN
    return decodedByWindows(bytes, encoding);
#else
    return std::nullopt;
#endif
}

} // namespace daha
