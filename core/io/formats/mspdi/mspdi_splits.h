#pragma once

#include "core/io/text/element.h"
#include "core/model/timing.h"
#include "core/model/work_clock.h"

namespace daha {

/// Keeps of a TimephasedData element, at which `xml` stands, what gapsIn() needs. Most are of no use, and files hold
/// them by the million.
void digestTimephasedData(XmlReader& xml, const Element& parent, Element& data);

/// The stretches, in minutes on the task's clock, in which none of its assignments has any work. There is no answer if
/// one of them does not list its work.
std::optional<std::vector<Gap>> gapsIn(const std::vector<const Element*>& assignments, const WorkClock& clock);

} // namespace daha
