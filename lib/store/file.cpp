#include "store/file.h"

#include <array>
#include <cstdio>

#include "base/files.h"
#include "xmi/reader.h"

namespace addiff::store {
namespace {

/// Not through /dev/stdin, which cannot be opened if it is a socket or another user's pipe.
std::string read_standard_input() {
  std::string content;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), stdin)) content.append(block.data(), size);
  if (std::ferror(stdin) != 0) throw Error("cannot read standard input");
  return content;
}

Error labelled(const std::string& label, const Error& error) {
  if (error.where().file.empty()) return error;
  return {{label + error.where().file, error.where().line}, error.cause()};
}

void add_label(const std::string& label, Warnings& warnings) {
  for (Warning& warning : warnings) warning.where.file.insert(0, label);
}

/// The reader gets the bare path, since it takes the path apart to follow references.
void add_label(const std::string& label, model::Document& document) {
  document.file.insert(0, label);
  add_label(label, document.warnings);
  for (model::Activity& activity : document.activities) {
    activity.where.file.insert(0, label);
    add_label(label, activity.warnings);
    if (activity.fault) activity.fault = labelled(label, *activity.fault);
  }
}

}  // namespace

std::string File::read() const {
  if (stream == "-") return read_standard_input();
  if (!stream.empty()) return read_file(stream);
  std::optional<std::string> bytes = snapshot->read(path);
  if (!bytes) throw Error({name()}, "cannot read: it is a link that leads to no file");
  return std::move(*bytes);
}

std::optional<std::string> File::read_neighbour(const std::string& relative_path) const {
  return snapshot->read((std::filesystem::path(path).parent_path() / relative_path).generic_string());
}

std::shared_ptr<model::Document> parse_model(const File& file, std::string bytes, const Budget& budget,
                                             NeighboursRead* neighbours, const xmi::Observer& observer) {
  const auto read_neighbour = [&](const std::string& relative_path) {
    if (neighbours == nullptr) return file.read_neighbour(relative_path);
    std::optional<std::string>& noted = (*neighbours)[relative_path];  // noted first, as the read may throw
    noted = file.read_neighbour(relative_path);
    return noted;
  };
  try {
    model::Document document = xmi::read_document(file.path, std::move(bytes), read_neighbour, budget, observer);
    add_label(file.snapshot->label(), document);
    return std::make_shared<model::Document>(std::move(document));
  } catch (const Error& error) {
    throw labelled(file.snapshot->label(), error);
  }
}

}  // namespace addiff::store
