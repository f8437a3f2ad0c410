#pragma once

#include "core/io/text/element.h"
#include "core/model/project.h"

namespace daha {

class CompoundFile;

/// Readers for other tools' own formats. Each XML reader takes the root element.
Project readMspdi(const Element& root, ReadContext& context);
Project readGanttProject(const Element& root, ReadContext& context);
Project readPlanner(const Element& root, ReadContext& context);
Project readPrimavera(const Element& root, ReadContext& context);
Project readDsmEditor(XmlReader& xml, ReadContext& context);

/// An XER's records under the names that Primavera's XML has for them, for readPrimavera().
Element parseXer(std::string_view text, ReadContext& context);

bool isFromMicrosoftProject(CompoundFile& container);
/// An .mpp's records under the names that Project's XML has for them, for readMspdi(). In place of TimephasedData, a
/// contoured assignment has a Stretch for each run of even work: its Type, its Length in working time, and its Value.
Element parseMpp(CompoundFile& container, ReadContext& context);

} // namespace daha
