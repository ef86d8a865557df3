#pragma once

#include <vector>

#include "model/activity.h"
#include "xmi/xml/xml_file.h"

// The small `activitydiagram` metamodel of the 2015 Transformation Tool Contest, in which published examples of
// semantic differencing are written.
namespace addiff::xmi::activitydiagram {

bool wrote(const XmlFile& file);

std::vector<model::Activity> read(const XmlFile& file, const Budget& budget);

}  // namespace addiff::xmi::activitydiagram
