#pragma once

#include "core/io/formats/mpp/byte_view.h"

#include <map>

namespace daha::mpp {

enum class PropKey : std::uint32_t {};

/// A Props stream: values by key.
class Props
{
public:
    Props() = default;
    explicit Props(std::string stream);

    /// Empty if there is none.
    [[nodiscard]] ByteView operator[](PropKey key) const;

private:
    struct Extent {
        std::size_t offset;
        std::size_t size;
    };

    std::string m_stream;
    std::map<PropKey, Extent> m_values;
};

} // namespace daha::mpp
