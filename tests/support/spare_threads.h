#pragma once

#include <oneapi/tbb/global_control.h>

namespace daha::test {

/// While it lives, a search that asks for four threads gets them, even on one core. Without it, a test that a seed
/// repeats on any number of threads would there compare one thread with one.
class SpareThreads
{
    tbb::global_control m_limit{tbb::global_control::max_allowed_parallelism, 4};
};

} // namespace daha::test
