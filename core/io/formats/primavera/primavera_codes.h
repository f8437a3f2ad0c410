#pragma once

#include "core/model/timing.h"

#include <array>

/// What the reader of Primavera's files and the editor of an XER both need to know.
namespace daha::primavera {

using Edge = DateLimit::Edge;
using Bound = DateLimit::Bound;

/// A value as an XER and as the XML spell it.
struct Spellings {
    std::string_view xer;
    std::string_view xml;

    bool operator==(const std::string& text) const { return text == xer || text == xml; }
};

struct ConstraintKind {
    Spellings name;
    Edge edge;
    Bound bound;
    bool overridesLinks = false;
};

inline constexpr std::array constraintKinds{
    ConstraintKind{{"CS_MSO", "Start On"}, Edge::Start, Bound::On},
    ConstraintKind{{"CS_MSOA", "Start On or After"}, Edge::Start, Bound::NoEarlier},
    ConstraintKind{{"CS_MSOB", "Start On or Before"}, Edge::Start, Bound::NoLater},
    ConstraintKind{{"CS_MEO", "Finish On"}, Edge::Finish, Bound::On},
    ConstraintKind{{"CS_MEOA", "Finish On or After"}, Edge::Finish, Bound::NoEarlier},
    ConstraintKind{{"CS_MEOB", "Finish On or Before"}, Edge::Finish, Bound::NoLater},
    ConstraintKind{{"CS_MANDSTART", "Mandatory Start"}, Edge::Start, Bound::On, true},
    ConstraintKind{{"CS_MANDFIN", "Mandatory Finish"}, Edge::Finish, Bound::On, true},
};
inline constexpr Spellings asLateAsPossible{"CS_ALAP", "As Late As Possible"};
inline constexpr Spellings startMilestone{"TT_Mile", "Start Milestone"};
inline constexpr Spellings finishMilestone{"TT_FinMile", "Finish Milestone"};
inline constexpr Spellings levelOfEffort{"TT_LOE", "Level of Effort"};
inline constexpr Spellings wbsSummary{"TT_WBS", "WBS Summary"};
inline constexpr Spellings resourceDependent{"TT_Rsrc", "Resource Dependent"};
inline constexpr Spellings material{"RT_Mat", "Material"};
/// By LinkType.
inline constexpr std::array<Spellings, 4> linkTypeNames{{{"PR_FS", "Finish to Start"},
                                                         {"PR_SS", "Start to Start"},
                                                         {"PR_FF", "Finish to Finish"},
                                                         {"PR_SF", "Start to Finish"}}};

} // namespace daha::primavera
