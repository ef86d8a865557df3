#pragma once

#include <vector>

#include "model/activity.h"
#include "xmi/xml/xml_file.h"

// The small `activitydiagram` metamodel of the 2015 Transformation Tool Contest, in which published examples of
// semantic differencing are written.
namespace addiff::xmi::activitydiagram {

bool wrote(const XmlFile& file);

/// Adds the file's activities.
void read(const XmlFile& file, const Budget& budget, std::vector<model::Activity>& activities);

}  // namespace addiff::xmi::activitydiagram
