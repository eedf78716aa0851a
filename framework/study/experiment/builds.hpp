// The user's own code behind an experiment, so that a store can tell when it has changed. What is
// bundled does not count: a new release resumes an old one's work.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "study/experiment/experiment.hpp"

namespace deft {

struct Build {
  static constexpr const char* of_algorithm = "algorithm";
  static constexpr const char* of_problem = "problem";

  std::string kind;  ///< of what uses the code: one of the above
  std::string name;  ///< of that algorithm, suite or own problem
  std::string part;  ///< the name of a plugin's part, or of a program's file
  std::string file;
  std::string digest;  ///< of the file
  bool is_plugin = true;
};

/// It reads each file once.
class BuildFinder {
 public:
  explicit BuildFinder(const Host& host);

  std::vector<Build> of(const Algorithm& algorithm);
  std::vector<Build> of(const ProblemKey& key, const Problem& problem);

 private:
  /// Gives `user` once for each of the user's parts that the JSON names as a type.
  std::vector<Build> in_json(const std::string& json, const Build& user);
  Build completed(Build user, const std::string& part, const std::filesystem::path& file);

  std::vector<const PartType*> own_parts_;
  std::map<std::filesystem::path, std::string> digests_;
};

std::vector<Build> builds_of(const Host& host, const Experiment& experiment);

/// Whether its code comes with deft.
bool is_bundled(const Problem& problem);

}  // namespace deft
