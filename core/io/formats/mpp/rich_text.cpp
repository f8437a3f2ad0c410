#include "core/io/formats/mpp/rich_text.h"

#include "core/io/text/code_pages.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>
#include <vector>

namespace daha::mpp {
namespace {

constexpr int westernCodePage = 1252;
constexpr int symbolCodePage = 42;

bool isAscii(char byte)
{
    return static_cast<unsigned char>(byte) < 0x80;
}

/// Empty for a character set that follows the document's code page.
std::optional<int> codePageOfCharset(int charset)
{
    static const std::map<int, int> pages{{0, westernCodePage}, {2, symbolCodePage}, {128, 932},  {129, 949},
                                          {134, 936},           {136, 950},          {161, 1253}, {162, 1254},
                                          {163, 1258},          {177, 1255},         {178, 1256}, {186, 1257},
                                          {204, 1251},          {222, 874},          {238, 1250}};
    const auto found = pages.find(charset);
    return found == pages.end() ? std::nullopt : std::optional(found->second);
}

class RichTextReader
{
public:
    explicit RichTextReader(std::string_view rtf) : m_rest(rtf) {}

    QString read()
    {
        while (!m_rest.empty()) {
            const char next = take();
            if (next == '{')
                openGroup();
            else if (next == '}')
                closeGroup();
            else if (next == '\\')
                readControl();
            else if (next != '\r' && next != '\n')
                addByte(next);
        }
        decodeBytes();
        return m_text;
    }

private:
    /// What a group inherits, and its end restores.
    struct Group {
        bool isHidden = false;
        bool isFontTable = false;
        int font = -1;
        int fallbackLength = 1; ///< How many characters stand in for each \u, for readers that lack Unicode.
    };

    char take()
    {
        const char next = m_rest.empty() ? '\0' : m_rest.front();
        m_rest.remove_prefix(m_rest.empty() ? 0 : 1);
        return next;
    }

    void openGroup()
    {
        constexpr std::size_t deepest = 1000;
        m_fallbackLeft = 0;
        if (m_outer.size() < deepest)
            m_outer.push_back(m_group);
        else
            m_rest = {};
    }

    void closeGroup()
    {
        m_fallbackLeft = 0;
        if (m_outer.size() <= 1) { // the document's own end
            m_rest = {};
            return;
        }
        m_group = m_outer.back();
        m_outer.pop_back();
    }

    void readControl()
    {
        const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
        const std::string_view word(m_rest.begin(), std::ranges::find_if_not(m_rest, isLetter));
        if (word.empty()) {
            readSymbol(take());
            return;
        }
        m_rest.remove_prefix(word.size());
        int number = 0;
        m_rest.remove_prefix(std::from_chars(m_rest.data(), m_rest.data() + m_rest.size(), number).ptr - m_rest.data());
        m_rest.remove_prefix(m_rest.starts_with(' ') ? 1 : 0);
        obey(word, number);
    }

    void readSymbol(char symbol)
    {
        constexpr int hexadecimal = 16;
        if (symbol == '\'') {
            const std::array digits{take(), take()};
            std::uint8_t byte = '?';
            std::from_chars(digits.data(), digits.data() + digits.size(), byte, hexadecimal);
            addByte(static_cast<char>(byte));
        } else if (symbol == '\\' || symbol == '{' || symbol == '}') {
            addByte(symbol);
        } else if (symbol == '*') {
            m_group.isHidden = true;
        } else if (symbol == '~') {
            addCharacter(u'\u00A0');
        } else if (symbol == '_') {
            addCharacter(u'-');
        } else if (symbol == '\n' || symbol == '\r') {
            addCharacter(u'\n');
        }
    }

    void obey(std::string_view word, int number)
    {
        static const std::map<std::string_view, char16_t> characters{
            {"par", u'\n'},   {"line", u'\n'},   {"row", u'\n'},    {"tab", u'\t'},     {"cell", u'\t'},
            {"emdash", u'—'}, {"endash", u'–'},  {"lquote", u'‘'},  {"rquote", u'’'},   {"ldblquote", u'“'},
            {"bullet", u'•'}, {"emspace", u' '}, {"enspace", u' '}, {"rdblquote", u'”'}};
        static const std::set<std::string_view> hidden{"colortbl", "stylesheet", "info",   "pict",   "object",
                                                       "fldinst",  "header",     "footer", "fonttbl"};
        if (const auto character = characters.find(word); character != characters.end()) {
            addCharacter(character->second);
        } else if (hidden.contains(word)) {
            m_group.isHidden = true;
            m_group.isFontTable = word == "fonttbl";
        } else if (word == "u") {
            m_fallbackLeft = 0;
            addCharacter(static_cast<char16_t>(number));
            m_fallbackLeft = m_group.fallbackLength;
        } else if (word == "uc") {
            m_group.fallbackLength = number;
        } else if (word == "bin") {
            m_rest.remove_prefix(std::min<std::size_t>(std::max(0, number), m_rest.size()));
        } else {
            noteFont(word, number);
        }
    }

    /// The font decides what a byte means.
    void noteFont(std::string_view word, int number)
    {
        if (word == "ansicpg")
            m_documentPage = number;
        else if (word == "deff")
            m_defaultFont = m_group.font = number;
        else if (word == "plain")
            m_group.font = m_defaultFont;
        else if (word == "f")
            m_group.font = number;
        else if (word == "fcharset" && m_group.isFontTable)
            m_fontPages[m_group.font] = codePageOfCharset(number);
    }

    [[nodiscard]] bool isShown()
    {
        if (m_fallbackLeft <= 0)
            return !m_group.isHidden;
        --m_fallbackLeft;
        return false;
    }

    /// Bytes wait to be decoded together, since a character may take two.
    void addByte(char byte)
    {
        if (!isShown() || byte == '\0')
            return;
        const auto font = m_fontPages.find(m_group.font);
        const int page = font == m_fontPages.end() ? m_documentPage : font->second.value_or(m_documentPage);
        if (page != m_bytesPage)
            decodeBytes();
        m_bytesPage = page;
        m_bytes += byte;
    }

    void addCharacter(char16_t character)
    {
        if (!isShown() || character == 0)
            return;
        decodeBytes();
        m_text += QChar(character);
    }

    void decodeBytes()
    {
        m_text += fromCodePage(m_bytes, m_bytesPage);
        m_bytes.clear();
    }

    std::string_view m_rest;
    Group m_group;
    std::vector<Group> m_outer;
    int m_documentPage = westernCodePage;
    int m_defaultFont = -1;
    std::map<int, std::optional<int>> m_fontPages;
    int m_fallbackLeft = 0;
    std::string m_bytes;
    int m_bytesPage = westernCodePage;
    QString m_text;
};

} // namespace

QString fromCodePage(std::string_view bytes, int codePage)
{
    constexpr int utf8CodePage = 65001;
    constexpr char16_t symbolBullet = 0xB7;
    QString text = QString::fromLatin1(bytes.data(), std::ssize(bytes));
    if (std::ranges::all_of(bytes, isAscii))
        return text;
    const std::string encoding = codePage == utf8CodePage ? "UTF-8" : "windows-" + std::to_string(codePage);
    if (const auto decoded = codePage == symbolCodePage ? std::nullopt : decodeAs(bytes, encoding))
        return decoded->text;
    for (QChar& character : text) {
        if (codePage == symbolCodePage && character == symbolBullet)
            character = u'•';
        else if (!isAscii(character.toLatin1()))
            character = QChar::ReplacementCharacter;
    }
    return text;
}

std::string plainTextOf(std::string_view rtf)
{
    if (!rtf.starts_with("{\\rtf"))
        return fromCodePage(rtf.substr(0, rtf.find('\0')), westernCodePage).toStdString();
    return RichTextReader(rtf).read().toStdString();
}

} // namespace daha::mpp
