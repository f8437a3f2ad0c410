#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace daha {

/// Throws the Error for a binary file that contradicts itself.
[[noreturn]] void failAsDamaged();

/// Bytes of a binary file, with little-endian numbers. To reach past their end is to fail as damaged.
class ByteView
{
public:
    ByteView() = default;
    explicit ByteView(std::string_view bytes) : m_bytes(bytes) {}
    explicit ByteView(const std::string& bytes) : m_bytes(bytes) {}
    explicit ByteView(std::string&&) = delete;

    [[nodiscard]] std::size_t size() const { return m_bytes.size(); }
    [[nodiscard]] bool empty() const { return m_bytes.empty(); }
    [[nodiscard]] std::string_view chars() const { return m_bytes; }

    [[nodiscard]] bool holds(std::size_t offset, std::size_t length) const
    {
        return offset <= size() && length <= size() - offset;
    }

    [[nodiscard]] ByteView part(std::size_t offset, std::size_t length) const
    {
        if (!holds(offset, length))
            failAsDamaged();
        return ByteView(m_bytes.substr(offset, length));
    }

    [[nodiscard]] ByteView from(std::size_t offset) const { return part(offset, size() - offset); }

    [[nodiscard]] std::uint8_t u8(std::size_t offset) const { return number<std::uint8_t>(offset); }
    [[nodiscard]] std::uint16_t u16(std::size_t offset) const { return number<std::uint16_t>(offset); }
    [[nodiscard]] std::uint32_t u32(std::size_t offset) const { return number<std::uint32_t>(offset); }
    [[nodiscard]] std::int32_t i32(std::size_t offset) const { return static_cast<std::int32_t>(u32(offset)); }
    [[nodiscard]] double f64(std::size_t offset) const;

    /// UTF-16 up to the first zero, as UTF-8. It is cut far past the length of any name, so that it is cheap to copy.
    [[nodiscard]] std::string name() const;

private:
    template <typename Number>
    [[nodiscard]] Number number(std::size_t offset) const
    {
        const std::string_view bytes = part(offset, sizeof(Number)).m_bytes;
        std::uint64_t value = 0;
        for (std::size_t place = 0; place < sizeof(Number); ++place)
            value |= std::uint64_t{static_cast<std::uint8_t>(bytes[place])} << (8 * place);
        return static_cast<Number>(value);
    }

    std::string_view m_bytes;
};

} // namespace daha
