#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "host/config/limits.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

/// It stands in C++, CMake and YAML, so it is kept to what is harmless in all three.
std::string name_for(Host& host, const fs::path& folder) {
  fs::path path = fs::weakly_canonical(fs::absolute(folder));
  if (!path.has_filename()) path = path.parent_path();
  std::string name = lowercase(path.filename().string());
  const auto is_letter = [](char letter) { return 'a' <= letter && letter <= 'z'; };
  const auto is_other = [&](char code) { return !is_letter(code) && (code < '0' || code > '9'); };
  std::replace_if(name.begin(), name.end(), is_other, '-');
  const auto parts = host.registry().all();
  const bool taken = host.library().could_be_algorithm(name) || name == "null" ||
                     std::any_of(parts.begin(), parts.end(), [&](const PartType* type) {
                       return same_name(type->description.name, name);
                     });
  return taken || !is_letter(name[0]) ? "my-" + name : name;
}

std::string filled_in(const fs::path& file, const std::string& name) {
  std::string text = read_text(file, limits::file_size);
  const std::string_view mark = "@NAME@";
  for (auto at = text.find(mark); at != std::string::npos; at = text.find(mark)) {
    text.replace(at, mark.size(), name);
  }
  return text;
}

}  // namespace

void new_plugin(Host& host, const std::string& folder, const std::string& kind) {
  const fs::path templates = host.library().folder() / "templates";
  std::vector<std::string> kinds;
  for (const fs::path& file : files_in(templates, ".yaml")) kinds.push_back(file.stem().string());
  const std::string chosen = lowercase(kind);
  if (std::find(kinds.begin(), kinds.end(), chosen) == kinds.end()) {
    throw BadInput(unknown_name("kind", kind, kinds));
  }
  make_folder(folder);
  if (!fs::is_empty(folder)) throw BadInput(fmt::format("'{}' is not empty", folder));

  const std::string name = name_for(host, folder);
  const fs::path root = folder;
  write_file(root / "CMakeLists.txt", filled_in(templates / "CMakeLists.txt.in", name));
  write_file(root / (name + ".cpp"), filled_in(templates / (chosen + ".cpp.in"), name));
  write_file(root / "experiment.yaml", filled_in(templates / (chosen + ".yaml"), name));
  fmt::print(
      "The {0} '{1}' is in {1}.cpp. To build, test and try it, run in {2}:\n\n"
      "  cmake -B build -DCMAKE_PREFIX_PATH=\"{3}\"\n"
      "  cmake --build build\n"
      "  ctest --test-dir build --output-on-failure\n"
      "  \"{3}/bin/deft\" run experiment.yaml --out results\n",
      chosen, name, folder, installation().string());
}

}  // namespace deft::cli
