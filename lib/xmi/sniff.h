#pragma once

#include <cstddef>
#include <string_view>

// Tells what a file is without parsing it.
namespace addiff::xmi {

constexpr std::string_view kMagicDrawEntry = "com.nomagic.magicdraw.uml_model.model";

/// An extension that only models have, unlike ".xml".
bool has_model_extension(std::string_view file_name);

/// Whether a tag, without its prefix, can be the top of a UML model.
bool is_model_tag(std::string_view tag);

/// Where the root element of an XML text starts, or npos.
std::size_t root_offset(std::string_view text);

}  // namespace addiff::xmi
