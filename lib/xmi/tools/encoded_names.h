#pragma once

#include "model/activity.h"
#include "xmi/xml/xml_file.h"

namespace addiff::xmi {

enum class Blank { AsEscape, AsPlus };

/// For a tool that percent-encodes all text: decodes its names, values and bodies.
void decode_texts(XmlFile& file, Blank blank);

/// For any other tool: decodes only the names that cannot be meant as they stand, such as "Send%20invoice".
void decode_evident_names(model::Activity& activity);

}  // namespace addiff::xmi
