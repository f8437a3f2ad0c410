#pragma once

#include "core/model/order.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace daha {

/// The xoshiro256++ generator with our own draws, since the standard distributions differ between libraries.
class Random
{
public:
    /// Different streams of one seed are independent.
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
    {
        std::uint64_t counter = mix(mix(seed) + stream);
        for (std::uint64_t& word : m_state)
            word = counter = mix(counter);
    }

    /// SplitMix64's step: a well-spread hash of `value`.
    static std::uint64_t mix(std::uint64_t value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    static double toUnit(std::uint64_t word) { return static_cast<double>(word >> 11) * 0x1p-53; }

    std::uint64_t bits()
    {
        auto& [a, b, c, d] = m_state;
        const std::uint64_t result = std::rotl(a + d, 23) + a;
        const std::uint64_t carried = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= carried;
        d = std::rotl(d, 45);
        return result;
    }

    /// From 0 up to, but not including, `bound`.
    int below(int bound) { return static_cast<int>(((bits() >> 32) * static_cast<std::uint64_t>(bound)) >> 32); }

    /// From 0 up to, but not including, 1.
    double unit() { return toUnit(bits()); }
    bool chance(double probability) { return unit() < probability; }

    void shuffle(std::span<int> values)
    {
        for (int size = countOf(values); size > 1; --size)
            std::swap(values[size - 1], values[below(size)]);
    }

    Order order(int size)
    {
        Order shuffled = identityOrder(size);
        shuffle(shuffled);
        return shuffled;
    }

private:
    std::array<std::uint64_t, 4> m_state{};
};

} // namespace daha
