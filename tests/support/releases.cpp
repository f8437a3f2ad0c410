#include "tests/support/releases.h"

#include "core/io/file_access.h"
#include "core/io/text/qt_text.h"
#include "tests/support/command.h"
#include "tests/support/plans.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace daha::test {
namespace {

/// Each as "loops[].days:number", and again with "any" for its type.
void collectKeys(const QJsonValue& value, const QString& path, QSet<QString>& keys)
{
    static const std::map<QJsonValue::Type, QString> types{{QJsonValue::Bool, "flag"},
                                                           {QJsonValue::Double, "number"},
                                                           {QJsonValue::String, "text"},
                                                           {QJsonValue::Array, "list"}};
    keys << path + ":any";
    if (types.contains(value.type()))
        keys << path + ":" + types.at(value.type());
    for (const QJsonValue item : value.toArray())
        collectKeys(item, path + "[]", keys);
    for (const QString& key : value.toObject().keys())
        collectKeys(value[key], path.isEmpty() ? key : path + "." + key, keys);
}

/// The path of every element, and for those that name a custom field, its text too.
QSet<QString> elementsOf(const QString& path)
{
    QXmlStreamReader xml(QByteArray::fromStdString(readBytes(path)));
    QSet<QString> elements;
    QStringList open{QString()};
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement) {
            open << open.last() + "/" + xml.name().toString();
            elements << open.last();
        } else if (xml.isEndElement()) {
            open.removeLast();
        } else if (xml.isCharacters() && (open.last().endsWith("/FieldID") || open.last().endsWith("/Alias"))) {
            elements << open.last() + "=" + xml.text().toString();
        }
    }
    return elements;
}

} // namespace

QStringList brokenCalls(const QString& release, const QString& output)
{
    const QJsonArray calls =
        QJsonDocument::fromJson(QByteArray::fromStdString(readBytes(release + "/calls.json"))).array();
    if (calls.isEmpty())
        return {release + " records no calls"};
    QStringList broken;
    for (const QJsonValue entry : calls) {
        const QString line = entry["call"].toString();
        QStringList arguments = line.split(u' ', Qt::SkipEmptyParts);
        arguments.replaceInStrings(QRegularExpression("^IN/"), release + "/");
        arguments.replaceInStrings(QRegularExpression("^OUT/"), output + "/");
        const Call result = call(arguments);
        if (result.status != entry["status"].toInt()) {
            broken << line + " ends with " + QString::number(result.status) + ": " + result.errors;
            continue;
        }
        QSet<QString> keys;
        collectKeys(result.json(), {}, keys);
        for (const QString& key : entry["keys"].toString().split(u' ', Qt::SkipEmptyParts)) {
            if (!keys.contains(key))
                broken << line + " lacks " + key;
        }
    }
    return broken;
}

QStringList cellsOf(const QString& path, int columns)
{
    ReadContext context;
    const std::vector<Table> tables = readTablesOf(path, context);
    QStringList rows;
    for (const Row& row : tables.front().rows) {
        const std::vector<std::string_view> cells = row.cells(columns);
        rows << toQt(joined({cells.begin(), cells.begin() + columns}, "|"));
    }
    return rows;
}

QStringList lostElements(const QString& recorded, const QString& written)
{
    return (elementsOf(recorded) - elementsOf(written)).values();
}

bool hasPictures(const QString& stem)
{
    return readBytes(stem + ".png").starts_with("\x89PNG") && readBytes(stem + ".pdf").starts_with("%PDF")
           && elementsOf(stem + ".svg").contains("/svg");
}

} // namespace daha::test
