#include "core/model/parallel.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace daha {

int threadCount(int requested)
{
    // It is the number of cores, unless a test has raised it.
    const int cores = static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
    return requested > 0 ? std::min(requested, cores) : cores;
}

void withThreads(int requested, const std::function<void()>& task)
{
    tbb::task_arena(threadCount(requested)).execute(task);
}

void parallelFor(int count, const std::function<void(int)>& body)
{
    tbb::parallel_for(0, count, body, tbb::simple_partitioner());
}

int threadSlots()
{
    return tbb::this_task_arena::max_concurrency();
}

int threadSlot()
{
    return std::max(0, tbb::this_task_arena::current_thread_index());
}

} // namespace daha
