#include "core/io/formats/json_record.h"

#include "core/model/limits.h"

#include <algorithm>

namespace daha {

void damaged(const std::string& cause)
{
    throw Error(Text::tr("The project file is damaged: %1").arg(cause));
}

JsonRecord::JsonRecord(const QJsonValue& value) : m_object(value.toObject())
{
    if (!value.isObject())
        damaged(Text::tr("an object was expected."));
}

QJsonValue JsonRecord::take(const char* key, QJsonValue::Type type, bool required)
{
    const QJsonValue value = m_object.value(QLatin1String(key));
    if (value.type() != type && (required || !value.isUndefined()))
        damaged(Text::tr("%1 is missing or of the wrong type.").arg(inQuotes(key)));
    if (!value.isUndefined())
        m_taken.emplace_back(key);
    return value;
}

std::string JsonRecord::text(const char* key, bool required)
{
    return take(key, QJsonValue::String, required).toString().toStdString();
}

std::optional<double> JsonRecord::number(const char* key)
{
    const QJsonValue value = take(key, QJsonValue::Double);
    return value.isUndefined() ? std::nullopt : std::optional(value.toDouble());
}

std::optional<Moment> JsonRecord::moment(const char* key, bool required)
{
    const std::string value = text(key, required);
    const auto parsed = parseMoment(value);
    if (!parsed && (required || !value.empty()))
        damaged(Text::tr("%1 is not a possible date within the years %2 to %3, which are the limit.")
                    .arg(inQuotes(value), limits::firstYear, limits::lastYear));
    return parsed;
}

TimeUnit JsonRecord::unit(const char* key)
{
    const std::string code = text(key);
    const auto known = code.empty() ? TimeUnit{} : TimeUnit::ofCode(code);
    if (!known)
        damaged(Text::tr("%1 is not a unit of time.").arg(inQuotes(code)));
    return *known;
}

int JsonRecord::index(const char* key, int end, std::optional<int> fallback)
{
    const QJsonValue value = take(key, QJsonValue::Double, !fallback);
    if (value.isUndefined())
        return *fallback;
    const int index = value.toInt(-1);
    if (index < 0 || index >= end)
        damaged(Text::tr("%1 must be a whole number from 0 to %2.").arg(inQuotes(key), end - 1));
    return index;
}

int JsonRecord::placeOf(const char* key, std::span<const std::string_view> names)
{
    const std::string value = text(key);
    const auto found = std::ranges::find(names, value);
    if (found == names.end() && !value.empty())
        damaged(Text::tr("%1 must be one of: %2.").arg(inQuotes(key), joined({names.begin(), names.end()}, ", ")));
    return found == names.end() ? 0 : static_cast<int>(found - names.begin());
}

void JsonRecord::finish() const
{
    for (auto member = m_object.begin(); m_object.size() > std::ssize(m_taken) && member != m_object.end(); ++member) {
        if (std::ranges::find(m_taken, member.key()) == m_taken.end())
            damaged(Text::tr("%1 is not a known key.").arg(inQuotes(member.key().toStdString())));
    }
}

} // namespace daha
