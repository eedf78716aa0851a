// What most tests start from: the plugins, the bundled files and scratch folders.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "study/experiment/experiment.hpp"
#include "support/folders.hpp"

namespace deft::test {

namespace fs = std::filesystem;

/// With the bundled plugins and the tests' own.
Host& host();
inline const Registry& registry() { return host().registry(); }
inline Library& library() { return host().library(); }

/// From YAML text, which error messages call test.yaml.
Algorithm algorithm(const std::string& yaml, const Scale& scale = {10, 10'000});
Experiment experiment(const std::string& yaml);

/// Without an instance, it reads the official data.
std::unique_ptr<Problem> problem(const std::string& suite, std::size_t function,
                                 std::size_t dimension, std::optional<std::uint64_t> instance = 1);

/// The value without bias or noise.
double value_at(const Problem& problem, const std::vector<double>& x);

/// DEFT_DATA. If that is not set, it prints that the test is skipped.
std::optional<fs::path> official_data();

/// An empty folder that is removed at the end of the scope.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string operator/(const std::string& name) const { return (path_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& content) const;

 private:
  fs::path path_;
};

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace deft::test
