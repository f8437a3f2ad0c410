#include "core/model/limits.h"

#include "core/model/error.h"
#include "core/model/text.h"

namespace daha::limits {

void checkActivities(std::int64_t count)
{
    if (count > activities)
        throw Error(Text::tr("The plan has more activities than the limit of 20,000."));
}

void checkDependencies(std::int64_t count)
{
    if (count > dependencies)
        throw Error(Text::tr("The plan has more dependencies than the limit of 2,000,000."));
}

void checkGroups(std::int64_t count)
{
    if (count > groups)
        throw Error(Text::tr("The plan has more groups than the limit of 20,000."));
}

void checkCalendars(std::int64_t count)
{
    if (count > calendars)
        throw Error(Text::tr("The plan has more calendars than the limit of 1,000."));
}

void checkResources(std::int64_t count)
{
    if (count > resources)
        throw Error(Text::tr("The plan has more resources than the limit of 10,000."));
}

void checkBytes(std::int64_t count)
{
    if (count > fileBytes)
        throw Error(Text::tr("The file is larger than the limit of 256 MB, packed or unpacked."));
}

} // namespace daha::limits
