#include <fmt/format.h>

#include <map>

#include "cli/commands.hpp"
#include "cli/papers.hpp"
#include "host/config/yaml.hpp"
#include "study/report/catalogue.hpp"
#include "study/report/table.hpp"

namespace deft::cli {
namespace {

std::string description_in(const Node& file) {
  const Node* description = file.find("description");
  return description == nullptr ? "" : description->text;
}

void print_section(const std::string& title, const std::vector<Row>& rows) {
  fmt::print("{}\n", title);
  fmt::print("{}", aligned(rows, 2));
  fmt::print("\n");
}

}  // namespace

void list(Host& host, bool markdown) {
  if (markdown) return fmt::print("{}", catalogue(host));
  std::vector<Row> algorithms;
  for (const std::string& name : host.library().names()) {
    algorithms.push_back({name, description_in(host.library().file_of(scalar_node("", name)))});
  }
  print_section("algorithm", algorithms);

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
  fmt::print("If you name no algorithm, 'auto' runs, and not the one called 'default'.\n");
  fmt::print("'deft explain NAME' describes an algorithm or a part.\n");
}

}  // namespace deft::cli
