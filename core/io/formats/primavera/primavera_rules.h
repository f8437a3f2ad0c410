#pragma once

#include "core/io/text/element.h"
#include "core/model/timing.h"

namespace daha {

/// Those of a project's options that only its reader needs.
struct PrimaveraLinkRules {
    bool lagsElapse = false;
    bool heedsOtherProjects = true;
};

/// Gives the plan, which has its calendar, the rules of a project and its options for scheduling. Either may be empty.
PrimaveraLinkRules readPrimaveraRules(const Element& project, const Element& options, Timing& timing);

/// Whether each of several projects counts its slack back from its own finish, as it does unless the options say not.
bool countsSlackByProject(const Element& options);

} // namespace daha
