// Usage: deft_bench [avx2 | baseline] [SECTION...]. docs/evidence/speed.md describes the method.
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <map>

#include "benchmarks/measure.hpp"
#include "host/primitives/vector_target.hpp"
#include "host/support/text.hpp"

namespace deft::bench {
namespace {

std::map<std::string, void (*)()>& sections() {
  static std::map<std::string, void (*)()> all;
  return all;
}

std::string processor() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name"))
      return std::string(trimmed(line.substr(line.find(':') + 1)));
  }
  return "an unnamed processor";
}

void run(std::vector<std::string> wanted) {
  for (const VectorTarget target : available_vector_targets()) {
    if (std::erase(wanted, name_of(target)) > 0) use_vector_target(target);
  }
  std::vector<std::string> names;
  for (const auto& section : sections()) names.push_back(section.first);
  fmt::print("deft {} on {}, with {}\n", DEFT_VERSION, processor(), name_of(vector_target()));
  for (const std::string& name : wanted.empty() ? names : wanted) {
    if (!sections().contains(name)) throw std::runtime_error(unknown_name("section", name, names));
    fmt::print("\n");
    sections().at(name)();
  }
}

}  // namespace

Section::Section(const char* name, void (*run)()) noexcept { sections()[name] = run; }

}  // namespace deft::bench

int main(int count, char** words) {
  try {
    deft::bench::run({words + 1, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "deft_bench: %s\n", error.what());
    return 1;
  }
}
