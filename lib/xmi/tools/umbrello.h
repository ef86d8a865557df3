#pragma once

#include <vector>

#include "model/activity.h"
#include "xmi/xml/xml_file.h"

// Umbrello keeps activities out of its model: they exist only as widgets in its drawings.
namespace addiff::xmi::umbrello {

bool wrote(const XmlFile& file);

/// Adds the file's activities.
void read(const XmlFile& file, const Budget& budget, std::vector<model::Activity>& activities);

}  // namespace addiff::xmi::umbrello
