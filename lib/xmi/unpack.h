#pragma once

#include <string>

#include "xmi/xml/xml_file.h"

namespace addiff::xmi {

struct Unpacked {
  /// Never empty. An archive may spread its model over several entries.
  Files files;
  /// Set if the form of the file already tells the dialect.
  std::string dialect;
};

/// Turns a file as it was saved into parsed XMI: out of an archive, out of its encoding, out of JSON.
/// Throws Error, with the cause in the user's terms, if it is no model.
Unpacked unpack(const std::string& name, std::string bytes, const Budget& budget, Warnings& warnings);

}  // namespace addiff::xmi
