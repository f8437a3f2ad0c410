#include "tests/support/scarce_memory.h"

#include <cstdlib>
#include <new>

namespace daha::test {
namespace {

thread_local ScarceMemory* scarcity = nullptr;

/// Smaller ones include Qt's own, which it cannot always survive.
constexpr std::size_t largeAllocation = 16'000;

} // namespace

ScarceMemory::ScarceMemory(int allowed) : m_left(allowed)
{
    scarcity = this;
}

ScarceMemory::~ScarceMemory()
{
    scarcity = nullptr;
}

} // namespace daha::test

// The whole family is replaced, so that no memory is taken by one allocator and given back to another.

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept
{
    return std::malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size)
{
    using namespace daha::test;
    const bool refused = scarcity && size >= largeAllocation && scarcity->refuses();
    if (void* memory = refused ? nullptr : operator new(size, std::nothrow))
        return memory;
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept
{
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept
{
    std::free(memory);
}

void operator delete(void* memory, const std::nothrow_t& /*tag*/) noexcept
{
    std::free(memory);
}
