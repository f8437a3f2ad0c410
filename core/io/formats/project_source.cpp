#include "core/io/formats/project_source.h"

#include "core/io/formats/project_file_names.h"
#include "core/io/source_file.h"
#include "core/io/text/qt_text.h"
#include "core/model/limits.h"

namespace daha {

Source readSource(JsonRecord& root)
{
    const QJsonValue value = root.take("source", QJsonValue::Object);
    if (value.isUndefined())
        return {};
    JsonRecord record(value);
    Source source{record.text("path"), record.text("encoding"), record.text("fingerprint"),
                  record.choice<Source::Kept>("kept", spelling::sourcesKept),
                  QByteArray::fromBase64(record.take("zip", QJsonValue::String).toString().toLatin1()).toStdString()};
    record.finish();
    return source;
}

QJsonObject sourceJson(const Source& source)
{
    return {{"path", toQt(source.path)},
            {"encoding", toQt(source.encoding)},
            {"fingerprint", toQt(source.fingerprint)},
            {"kept", toQt(spelling::sourcesKept.at(static_cast<std::size_t>(source.kept)))},
            {"zip", QString::fromLatin1(QByteArray::fromStdString(packedSource(source)).toBase64())}};
}

Baseline readBaseline(JsonRecord& root)
{
    return {root.list("baseline", false, [](JsonRecord& record) {
        Baseline::Span span{record.index("task", limits::idsEnd), record.number("start_day").value_or(0),
                            record.number("finish_day").value_or(0)};
        if (const auto start = record.moment("start"))
            span.dates = Dates{*start, *record.moment("finish", true)};
        return span;
    })};
}

QJsonObject spanJson(const Baseline::Span& span)
{
    QJsonObject object{{"task", span.task}, {"start_day", span.start}, {"finish_day", span.finish}};
    if (span.dates) {
        object["start"] = toQt(formatMoment(span.dates->start));
        object["finish"] = toQt(formatMoment(span.dates->finish));
    }
    return object;
}

} // namespace daha
