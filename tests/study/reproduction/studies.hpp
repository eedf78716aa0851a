// Small study files on generated problems, for the tests of this folder.
#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "host/support/files.hpp"
#include "support/process.hpp"

namespace deft::test {

/// `good` converges on these functions, `twin` is the same algorithm, and `poor` hardly moves.
inline constexpr const char* three_algorithms = R"(
experiments:
  main:
    algorithms:
      - &good {name: good, use: de, population: 20}
      - {<<: *good, name: twin}
      - {<<: *good, name: poor, strategy: {adaptation: {F: 2}}}
    problems: {suite: classic, functions: [1-4, 8, 9], dimensions: [4, 8]}
    runs: 7
    budget: 2000
    target: none
)";

/// A study file, and the folder of its results.
class StudyFolder {
 public:
  std::string write(const std::string& yaml) const { return files.write("study.yaml", yaml); }

  Exit reproduce(const std::string& yaml, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"reproduce", write(yaml), "--out", out()});
    return deft(options);
  }

  std::string out() const { return files / "out"; }
  std::string page() const { return read_file(out() + "/report.html", 16 * mebibyte); }

  Scratch files;
};

}  // namespace deft::test
