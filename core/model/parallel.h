#pragma once

#include <functional>

namespace daha {

/// The number of threads that `requested` stands for: 0 means one for each core, and more would only take turns.
int threadCount(int requested);

/// Runs `task` on the calling thread, and limits the parallel loops inside it to that many threads.
void withThreads(int requested, const std::function<void()>& task);

/// Calls body(0) to body(count − 1), in any order and on any of those threads. Loops may nest.
void parallelFor(int count, const std::function<void(int)>& body);

/// How many threads the present withThreads allows, and which of them is calling.
int threadSlots();
int threadSlot();

} // namespace daha
