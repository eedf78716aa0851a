// Usage: deft_bench [avx2 | baseline] [SECTION...]. docs/speed.md describes the method.
#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "benchmarks/measure.hpp"
#include "host/primitives/vector_target.hpp"
#include "host/support/text.hpp"

namespace deft::bench {
namespace {

struct Section {
  std::string name;
  void (*run)();
};

std::string processor() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name"))
      return std::string(trimmed(line.substr(line.find(':') + 1)));
  }
  return "an unnamed processor";
}

void run(std::vector<std::string> wanted) {
  const std::vector<Section> sections{
      {"sphere", sphere},           {"suites", suites},     {"algorithms", algorithms},
      {"threads", threads},         {"growth", growth},     {"study", study},
      {"coordinator", coordinator}, {"examples", examples}, {"tuner", tuner}};
  for (const VectorTarget target : available_vector_targets()) {
    if (std::erase(wanted, name_of(target)) > 0) use_vector_target(target);
  }
  std::vector<std::string> names;
  names.reserve(sections.size());
  for (const Section& section : sections) names.push_back(section.name);
  fmt::print("deft {} on {}, with {}\n", DEFT_VERSION, processor(), name_of(vector_target()));
  for (const std::string& name : wanted.empty() ? names : wanted) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw std::runtime_error(unknown_name("section", name, names));
    fmt::print("\n");
    sections[static_cast<std::size_t>(found - names.begin())].run();
  }
}

}  // namespace
}  // namespace deft::bench

int main(int count, char** words) {
  try {
    deft::bench::run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "deft_bench: %s\n", error.what());
    return 1;
  }
}
