#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "base/budget.h"
#include "model/activity.h"

// The way into every dialect. Both functions may be called from several threads at once.
namespace addiff::xmi {

/// The bytes of a file named relative to the model's folder, or nothing. The path has forward slashes and may
/// start with "../". An empty function finds no file.
using Neighbours = std::function<std::optional<std::string>(const std::string& relative_path)>;

/// Sees activities as soon as they are read, while the file still takes up its memory. Only UML XMI files call it.
using Observer = std::function<void(const model::Activity&)>;

/// Reads a model, whose format is found by its content. Throws Error for a bad file. A fault that is confined to
/// one activity goes into Activity::fault, and a model with no activities is returned with none.
model::Document read_document(const std::string& file_name, std::string bytes, const Neighbours& neighbours,
                              const Budget& budget, const Observer& observer = {});

/// Whether a file found in a folder should be read. True for a broken model too, so that it becomes an error.
bool looks_like_model(std::string_view file_name, std::string_view bytes);

}  // namespace addiff::xmi
