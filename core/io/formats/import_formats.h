#pragma once

#include "core/io/formats/file_content.h"
#include "core/io/import.h"

#include <QStringList>

namespace daha {

inline const QString projectFileEnding = ".daha";

/// One kind of file that can be read. A new row in importFormats() reaches the window and the command.
struct ImportFormat {
    enum class Holds : std::uint8_t { Project, Plan, Matrix, Tables, NothingReadable };

    std::string name;
    QStringList endings; ///< Only for file dialogs, since a name never decides the format.
    Holds holds;
    bool (*recognises)(FileContent& content);
    /// Leaves either the project or the tables in `import`, or throws an Error.
    void (*read)(FileContent& content, Import& import, ReadContext& context);
};

/// The first that recognises a file reads it, and the last recognises any.
const std::vector<ImportFormat>& importFormats();

/// Such as "*.csv *.xlsx", for a file dialog: of every format, or only of those that hold `only`.
QString importPatterns(std::optional<ImportFormat::Holds> only = {});

} // namespace daha
