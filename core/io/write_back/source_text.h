#pragma once

#include <string>

namespace daha {

/// A source file's text in a form that can be edited byte by byte, with ASCII standing for itself.
class SourceText
{
public:
    SourceText(std::string bytes, std::string encoding);

    [[nodiscard]] const std::string& text() const { return m_text; }
    [[nodiscard]] bool isUtf8() const { return m_encoding == "UTF-8" || m_isWide; }
    /// New text in the form of the rest. A letter that the encoding lacks becomes a question mark.
    std::string encoded(const std::string& utf8);
    [[nodiscard]] bool hasLostLetters() const { return m_hasLostLetters; }
    /// The edited text as a file in the source's encoding.
    [[nodiscard]] std::string bytesOf(std::string text) const;

private:
    std::string m_encoding;
    bool m_isWide;
    std::string m_mark; ///< The byte-order mark of a wide encoding, if the file has one.
    std::string m_text;
    bool m_hasLostLetters = false;
};

} // namespace daha
