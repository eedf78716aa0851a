// What every command starts from: the plugins, the bundled files and the environment.
#pragma once

#include <filesystem>

#include "config/experiment.hpp"
#include "config/library.hpp"
#include "registry/registry.hpp"

namespace deft::cli {

class Host {
 public:
  /// Finds everything from the program's own location, DEFT_PLUGIN_PATH, DEFT_DATA and
  /// DEFT_VECTOR.
  Host();

  const Registry& registry() const { return registry_; }
  Library& library() { return library_; }
  /// The folder that holds a folder for each suite's official data.
  const std::filesystem::path& data() const { return data_; }

  Experiment read(const Node& experiment) {
    return read_experiment(registry_, library_, experiment, data_);
  }

  /// Throws BadInput if there is none of that name.
  const PartType& suite_named(std::string_view name) const;
  /// Null if no loaded suite has the problem, as with results from elsewhere.
  std::unique_ptr<Suite> suite_with(const ProblemKey& problem) const;

 private:
  Registry registry_;
  Library library_;
  std::filesystem::path data_;
};

}  // namespace deft::cli
