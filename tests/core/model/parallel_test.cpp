#include "core/model/parallel.h"
#include "tests/support/plans.h"
#include "tests/support/spare_threads.h"

#include <atomic>
#include <thread>

using namespace daha;
using namespace daha::test;

class ParallelTest : public QObject
{
    Q_OBJECT

private slots:
    void noMoreThreadsAreTakenThanCanRun()
    {
        QCOMPARE(threadCount(1), 1);
        QCOMPARE(threadCount(100'000), threadCount(0));
    }

    /// The tests that seeds repeat rest on this.
    void spareThreadsRunSideBySideOnAnyMachine()
    {
        constexpr int threads = 4;
        const SpareThreads spare;
        QCOMPARE(threadCount(threads), threads);
        std::atomic<int> begun = 0; // not a std::latch, which can miss its wake-up under MinGW
        std::vector<int> slotOfBody(threads);
        withThreads(threads, [&] {
            parallelFor(threads, [&](int body) {
                slotOfBody[body] = threadSlot();
                for (++begun; begun < threads;)
                    std::this_thread::yield();
            });
        });
        std::ranges::sort(slotOfBody);
        QCOMPARE(slotOfBody, identityOrder(threads));
    }
};

DAHA_TEST(ParallelTest)
#include "parallel_test.moc"
