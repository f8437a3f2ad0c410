#pragma once

#include <QTest>

/// Skips the test where that set is not at hand, and says what it is and where it comes from.
#define REQUIRE_PUBLIC_DATA(set)                                                                                       \
    if (const QString reason = daha::test::whyMissing(daha::test::PublicSet::set); !reason.isEmpty())                  \
    QSKIP(qPrintable(reason))

namespace daha::test {

/// Other people's data, which is read in place and never committed.
enum class PublicSet : std::uint8_t { Clusters, Files, Fronts, Impact, Matrices, Mpp, Psplib, Schedules };

/// A path within the folder that DAHA_DATA names; empty if it names none.
QString publicData(const QString& path);

/// Empty if the set is there.
QString whyMissing(PublicSet set);

} // namespace daha::test
