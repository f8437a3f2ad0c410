#pragma once

namespace daha::test {

/// While one lives, this thread gets `allowed` large allocations, and the next one fails.
class ScarceMemory
{
public:
    explicit ScarceMemory(int allowed);
    ~ScarceMemory();
    ScarceMemory(const ScarceMemory&) = delete;
    ScarceMemory& operator=(const ScarceMemory&) = delete;

    [[nodiscard]] bool hasRunOut() const { return m_left < 0; }
    /// Counts one large allocation, and returns whether it is the one to fail.
    bool refuses() { return m_left-- == 0; }

private:
    int m_left;
};

} // namespace daha::test
