// Problem files whose objective is a shell script, and what becomes of them.
#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <fstream>

#include "minimize/core/scheduler.hpp"
#include "minimize/problem/problem_file.hpp"
#include "support/process.hpp"

namespace deft::test {

using Json = nlohmann::json;

inline Json solved(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"minimize", "--json"});
  const Exit exit = deft(arguments);
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  return Json::parse(exit.out);
}

inline Evaluation evaluation_of(const ProblemFile& problem, const Coordinates& x) {
  return problem.model().judged(x, evaluate_point(x, problem.model(), *problem.evaluator()));
}

/// Writes the program ./model.
inline void write_model(const Scratch& folder, const std::string& script) {
  fs::permissions(folder.write("model", "#!/bin/sh\n" + script + '\n'), fs::perms::owner_all);
}

/// A problem over the integers a and b.
inline std::string scripted(const Scratch& folder, const std::string& script,
                            const std::string& options = "",
                            const std::string& rest = "budget: 60") {
  write_model(folder, script);
  return folder.write("problem.yaml",
                      fmt::format("variables:\n  - {{name: a, lower: 0, upper: 9, type: integer}}\n"
                                  "  - {{name: b, lower: -9999, upper: 9999, type: integer}}\n"
                                  "objective: {{command: [./model], {}}}\n{}\n",
                                  options, rest));
}

inline std::vector<std::string> lines_of(const std::string& file) {
  std::vector<std::string> lines;
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// A killed process whose parent is gone may linger as a zombie.
inline bool all_dead(const std::string& file_of_ids) {
  const auto ids = lines_of(file_of_ids);
  return !ids.empty() && std::all_of(ids.begin(), ids.end(), [](const std::string& id) {
    const auto status = lines_of("/proc/" + id + "/stat");
    return status.empty() || contains(status[0], ") Z ");
  });
}

}  // namespace deft::test
