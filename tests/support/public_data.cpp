#include "tests/support/public_data.h"

#include <QDir>

#include <map>

namespace daha::test {

QString publicData(const QString& path)
{
    const QString folder = qEnvironmentVariable("DAHA_DATA");
    return !folder.isEmpty() && QDir(folder).exists("dsms") ? QDir(folder).absoluteFilePath(path) : QString();
}

QString whyMissing(PublicSet set)
{
    struct Origin {
        const char* folder;
        const char* source;
    };
    static const std::map<PublicSet, Origin> origins{
        {PublicSet::Clusters, {"clusters", "four graphs from Alexander-Belyi/best-partition on GitHub"}},
        {PublicSet::Files,
         {"files", "files that other DSM tools and schedulers saved, from those tools' repositories"}},
        {PublicSet::Fronts, {"fronts", "the published matrices with their estimates, and their best known choices"}},
        {PublicSet::Impact, {"impact", "the worked example of johnmartins/cpm-lib on GitHub"}},
        {PublicSet::Matrices, {"dsms", "published matrices, from RaGraph's data sets and other DSM tools"}},
        {PublicSet::Mpp, {"mpp", "files that Project saved, from junit/data of joniles/mpxj on GitHub"}},
        {PublicSet::Psplib, {"psplib", "instances of Kolisch and Sprecher's PSPLIB"}},
        {PublicSet::Schedules, {"schedules", "real P6 and Project plans from public repositories"}}};
    const auto [folder, source] = origins.at(set);
    if (const QString path = publicData(folder); !path.isEmpty() && QDir(path).exists())
        return {};
    return QString("It needs %1/ in the folder that DAHA_DATA names: %2. tests/data/README.md lists the sources.")
        .arg(folder, source);
}

} // namespace daha::test
