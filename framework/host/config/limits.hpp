// Limits on input, far above real use. Past one comes a refusal rather than exhaustion.
// docs/reference/yaml.md lists them.
#pragma once

#include <cstddef>

#include "host/support/files.hpp"

namespace deft::limits {

inline constexpr std::size_t file_size = 4 * mebibyte;
inline constexpr std::size_t table_size = 256 * mebibyte;
inline constexpr std::size_t lines_above_header = 10'000;  // of a table
inline constexpr std::size_t yaml_depth = 200;
inline constexpr std::size_t yaml_nodes = 200'000;  // aliases expanded
inline constexpr std::size_t nesting = 64;          // of parts, and of `use`
inline constexpr std::size_t parts = 10'000;        // in one algorithm
inline constexpr std::size_t formula_length = 100'000;
inline constexpr std::size_t formula_depth = 500;
inline constexpr std::size_t formula_steps = 1'000'000;
inline constexpr std::size_t variants = 10'000;  // of one sweep
inline constexpr std::size_t knobs = 1000;       // ranges and options of one tuning
inline constexpr std::size_t budgets = 10;       // of one tuning
inline constexpr double dimension = 10'000;
inline constexpr double problem_size = 1e9;  // the sum of D² over an experiment's problems
inline constexpr double population = 1e7;
inline constexpr double coordinates = 2.5e8;     // in one batch
inline constexpr double starts = 1e7;            // numbers in a problem's start points
inline constexpr double constraint_names = 1e6;  // constraints times variables
inline constexpr double threads = 1024;
inline constexpr double runs = 1e6;
inline constexpr double budget = 1e15;
inline constexpr double identifier = 0x1p53 - 1;  // a seed or an instance

}  // namespace deft::limits
