#pragma once

#include "core/io/formats/mpp/mpp_file.h"

/// Each function that returns an Element gives one section of Project's XML.
namespace daha::mpp {

class Record;

Element tasksOf(PlanFile& file);
/// Puts each link into its successor.
void addLinks(PlanFile& file, Element& tasks);
Element resourcesOf(PlanFile& file);
/// A resource's own calendar takes its name from `resources`.
Element calendarsOf(PlanFile& file, const Element& resources);
Element assignmentsOf(PlanFile& file);

/// The names that the user has given to the custom fields in which our own exports travel.
Element extendedAttributesOf(PlanFile& file);
/// Gives `task` the values of those fields, and a bare mention of any other that it uses.
void addCustomFields(const Record& record, Element& task);

} // namespace daha::mpp
