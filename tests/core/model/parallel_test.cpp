#include "core/model/parallel.h"
#include "tests/support/plans.h"
#include "tests/support/spare_threads.h"

#include <latch>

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
        std::latch allHaveBegun(threads);
        std::vector<int> slotOfBody(threads);
        withThreads(threads, [&] {
            parallelFor(threads, [&](int body) {
                slotOfBody[body] = threadSlot();
                allHaveBegun.arrive_and_wait();
            });
        });
        std::ranges::sort(slotOfBody);
        QCOMPARE(slotOfBody, identityOrder(threads));
    }
};

DAHA_TEST(ParallelTest)
#include "parallel_test.moc"
