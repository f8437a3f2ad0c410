#pragma once

#include "core/io/read_context.h"
#include "core/model/activity.h"

#include <QJsonArray>
#include <QJsonObject>

#include <span>
#include <unordered_set>

namespace daha {

/// Throws the Error for a project file that is not as it should be.
[[noreturn]] void damaged(const std::string& cause);

/// A JSON object whose members must be of the right type. A key that nobody asks for is a fault too, since
/// skipping a misspelt one would lose its value.
class JsonRecord
{
public:
    explicit JsonRecord(const QJsonValue& value);

    /// Undefined if the key is absent and not required.
    QJsonValue take(const char* key, QJsonValue::Type type, bool required = false);
    std::string text(const char* key, bool required = false);
    bool flag(const char* key) { return take(key, QJsonValue::Bool).toBool(); }
    std::optional<double> number(const char* key);
    std::optional<Moment> moment(const char* key, bool required = false);
    TimeUnit unit(const char* key);
    /// A whole number below `end`. It is required unless there is a fallback.
    int index(const char* key, int end, std::optional<int> fallback = {});

    /// The enumerator at the place of the text among `names`; the first if the key is absent.
    template <typename Enum>
    Enum choice(const char* key, std::span<const std::string_view> names)
    {
        return static_cast<Enum>(placeOf(key, names));
    }

    template <typename Read>
    auto list(const char* key, bool required, Read read)
    {
        std::vector<std::invoke_result_t<Read, JsonRecord&>> items;
        const QJsonArray array = take(key, QJsonValue::Array, required).toArray();
        items.reserve(array.size());
        try {
            for (const QJsonValue value : array) {
                JsonRecord record(value);
                auto item = read(record);
                record.finish();
                items.push_back(std::move(item));
            }
        } catch (const Error& error) {
            failAt(Text::tr("Entry %1 of %2").arg(items.size() + 1, inQuotes(key)), error.what());
        }
        return items;
    }

    void finish() const;

private:
    int placeOf(const char* key, std::span<const std::string_view> names);

    QJsonObject m_object;
    std::vector<QLatin1String> m_taken;
};

/// Throws for the list under `key` if two of its items have one id.
template <typename Item>
void refuseRepeatedIds(const std::vector<Item>& items, const char* key)
{
    std::unordered_set<Id> seen;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (items[i].id != noId && !seen.insert(items[i].id).second)
            checkAt(Text::tr("Entry %1 of %2").arg(i + 1, inQuotes(key)),
                    [&] { damaged(Text::tr("another entry has the id %1 too.").arg(items[i].id)); });
    }
}

} // namespace daha
