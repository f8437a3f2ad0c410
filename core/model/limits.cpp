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

void checkBytes(std::int64_t count)
{
    if (count > fileBytes)
        throw Error(Text::tr("The file is larger than the limit of 256 MB, packed or unpacked."));
}

} // namespace daha::limits
