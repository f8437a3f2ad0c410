#include "core/io/formats/mpp/mpp_props.h"

namespace daha::mpp {

Props::Props(std::string stream) : m_stream(std::move(stream))
{
    constexpr std::size_t countAt = 12;
    constexpr std::size_t headerSize = 16;
    constexpr std::size_t keyAt = 4;
    constexpr std::size_t valueAt = 12;

    const ByteView bytes(m_stream);
    std::size_t offset = headerSize;
    for (int left = bytes.u16(countAt); left > 0; --left) {
        const std::size_t size = bytes.part(offset + valueAt, bytes.u32(offset)).size();
        m_values[PropKey{bytes.u32(offset + keyAt)}] = {offset + valueAt, size};
        offset += valueAt + size + size % 2;
    }
}

ByteView Props::operator[](PropKey key) const
{
    const auto found = m_values.find(key);
    return found == m_values.end() ? ByteView() : ByteView(m_stream).part(found->second.offset, found->second.size);
}

} // namespace daha::mpp
