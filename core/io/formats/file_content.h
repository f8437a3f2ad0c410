#pragma once

#include "core/io/formats/mpp/compound_file.h"
#include "core/io/tables/archive.h"
#include "core/io/text/element.h"

#include <QByteArray>

#include <optional>

class QRegularExpression;

namespace daha {

/// A file's bytes, unpacked or decoded once for all the formats that look at them.
class FileContent
{
public:
    /// Throws an Error for a file that is empty, or in a container that no format can open.
    FileContent(std::string bytes, ReadContext& context);
    Q_DISABLE_COPY_MOVE(FileContent)

    /// Null unless it is a zip archive.
    [[nodiscard]] Archive* archive() { return m_archive ? &*m_archive : nullptr; }
    /// Null unless it is in the container of .mpp and .xls files.
    [[nodiscard]] CompoundFile* compoundFile() { return m_compoundFile ? &*m_compoundFile : nullptr; }

    /// In UTF-8. This and the encoding are empty for either kind of container.
    [[nodiscard]] std::string_view text() const { return m_text; }
    [[nodiscard]] const std::string& encoding() const { return m_encoding; }
    [[nodiscard]] bool startsLike(const QRegularExpression& opening) const;
    /// Of the bytes as they came. Only text that may be JSON has one.
    [[nodiscard]] const QByteArray& fingerprint() const { return m_fingerprint; }

    /// Empty unless it is XML.
    [[nodiscard]] const std::string& rootName() const { return m_rootName; }
    /// For XML, one or the other: a reader that stands at the root, or the whole tree, which is read on first use.
    [[nodiscard]] XmlReader& xml() { return *m_xml; }
    [[nodiscard]] const Element& root();

private:
    std::string m_packed;
    std::optional<Archive> m_archive;
    std::optional<CompoundFile> m_compoundFile;
    std::string m_text;
    std::string m_encoding;
    QByteArray m_fingerprint;
    std::optional<XmlReader> m_xml;
    std::string m_rootName;
    std::optional<Element> m_root;
};

} // namespace daha
