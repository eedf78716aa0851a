#include <fmt/format.h>
#include <deft/minimize.hpp>

#include <map>

#include "cli/commands.hpp"
#include "cli/papers.hpp"
#include "host/config/yaml.hpp"
#include "study/report/catalogue.hpp"
#include "study/report/table.hpp"

namespace deft::cli {
namespace {

void print_section(const std::string& title, const std::vector<Row>& rows) {
  fmt::print("{}\n", title);
  fmt::print("{}", aligned(rows, 2));
  fmt::print("\n");
}

/// deft's own come first, then those of each paper, and then the families of baselines.
void print_algorithms(Library& library) {
  std::map<std::pair<int, std::string>, std::vector<Row>> groups;
  for (const std::string& name : library.names()) {
    const std::filesystem::path group = library.group_of(name);
    const int place = group.empty() ? 0 : group.parent_path() == "papers" ? 1 : 2;
    const char* mark = name == Options().algorithm ? " (runs by default)" : "";
    groups[{place, group.empty() ? "deft's own" : group.string()}].push_back(
        {name + mark, description_in(library.file_of(scalar_node("", name)))});
  }
  for (const auto& [group, rows] : groups) print_section("algorithm: " + group.second, rows);
}

}  // namespace

void list(Host& host, bool markdown) {
  if (markdown) return fmt::print("{}", catalogue(host));
  print_algorithms(host.library());

  std::map<std::string, std::vector<Row>> parts;
  for (const PartType* type : host.registry().all()) {
    parts[type->kind].push_back({type->description.name, type->description.summary});
  }
  for (const BundledPart& part : host.library().parts()) {
    parts[part.kind].push_back({part.name, description_in(read_yaml(part.file))});
  }
  for (const auto& [kind, rows] : parts) print_section(kind, rows);

  std::vector<Row> papers;
  for (const auto& [name, file] : bundled_papers(host)) {
    papers.push_back({name, description_in(read_yaml(file))});
  }
  print_section("paper (for 'deft reproduce')", papers);

  std::vector<Row> studies;
  for (const auto& [name, file] : host.library().studies()) {
    studies.push_back({name, description_in(read_yaml(file))});
  }
  print_section("study (for 'deft reproduce NAME --all')", studies);
  fmt::print("If you name no algorithm, '{}' runs, and not the one called 'default'.\n",
             Options().algorithm);
  fmt::print("'deft explain NAME' describes an algorithm or a part.\n");
}

}  // namespace deft::cli
