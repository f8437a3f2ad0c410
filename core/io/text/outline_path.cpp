#include "core/io/text/outline_path.h"

#include "core/io/text/qt_text.h"

#include <QStringList>

namespace daha {

std::string joinOutlinePath(const std::vector<std::string>& names)
{
    QStringList parts;
    for (const std::string& name : names)
        parts << toQt(name).replace(">", ">>");
    return parts.join(" > ").toStdString();
}

std::vector<std::string> splitOutlinePath(std::string_view path)
{
    std::vector<std::string> names;
    for (QString part : toQt(path).split(" > ", Qt::SkipEmptyParts))
        names.push_back(part.replace(">>", ">").toStdString());
    return names;
}

} // namespace daha
