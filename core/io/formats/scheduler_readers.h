#pragma once

#include "core/io/text/xml_reader.h"
#include "core/model/project.h"

namespace daha {

/// Readers for other tools' own formats. Each XML reader starts on the root element.
Project readMspdi(XmlReader& xml, ReadContext& context);
Project readGanttProject(XmlReader& xml, ReadContext& context);
Project readDsmEditor(XmlReader& xml, ReadContext& context);
Project readXer(std::string_view text, ReadContext& context);

} // namespace daha
