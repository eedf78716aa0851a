#include "study/experiment/merge.hpp"

#include <fmt/format.h>

#include "cli/execution.hpp"
#include "study/analysis/study.hpp"

namespace deft::cli {
namespace {

constexpr std::size_t most_lines = 20;

void warn_of_missing(const Merged& merged, const std::string& out) {
  std::size_t total = 0;
  for (const auto& entry : merged.missing) total += entry.second.size();
  fmt::print(stderr, "deft: warning: {} runs are missing; 'deft run' with --out {} does them:\n",
             total, out);
  std::size_t lines = 0;
  for (const auto& [key, runs] : merged.missing) {
    if (lines++ == most_lines) {
      return fmt::print(stderr, "  and {} more such lines\n", merged.missing.size() - most_lines);
    }
    fmt::print(stderr, "  {} on {} F{} ({}) in dimension {}: {}\n", key.algorithm,
               key.problem.suite, key.problem.function, key.problem.instance_name(),
               key.problem.dimension, as_ranges(runs));
  }
}

}  // namespace

void merge(Host& host, const std::vector<std::string>& folders, const std::string& out) {
  const Merged merged = merge_stores({folders.begin(), folders.end()}, out, host);
  fmt::print("{} runs are stored in {}\n", merged.runs, out);
  if (merged.conflicts > 0) {
    fmt::print(stderr,
               "deft: warning: {} runs came twice with different errors, as from two releases; the "
               "first of each was kept\n",
               merged.conflicts);
  }
  if (!merged.missing.empty()) warn_of_missing(merged, out);
}

}  // namespace deft::cli
