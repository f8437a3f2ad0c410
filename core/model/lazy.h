#pragma once

#include <mutex>
#include <optional>

namespace daha {

/// A value that is made when any thread first needs it. If making it throws, the next to ask tries again.
template <typename Value>
class Lazy
{
public:
    template <typename Make>
    const Value& get(Make make) const
    {
        const std::scoped_lock lock(m_mutex);
        if (!m_value)
            m_value = make();
        return *m_value;
    }

private:
    mutable std::mutex m_mutex;
    mutable std::optional<Value> m_value;
};

} // namespace daha
