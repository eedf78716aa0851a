// What everything starts from: the plugins, the bundled files and the environment.
#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

#include "host/config/library.hpp"
#include "host/registry/registry.hpp"

namespace deft {

/// The folder that holds lib/ and share/, found from where libdeft itself is.
std::filesystem::path installation();

class Host {
 public:
  /// Loads the bundled plugins and those in DEFT_PLUGIN_PATH, and obeys DEFT_VECTOR.
  Host();

  Registry& registry() { return registry_; }
  const Registry& registry() const { return registry_; }
  Library& library() { return library_; }
  /// The folder that holds a folder for each suite's official data: DEFT_DATA, or the default.
  const std::filesystem::path& data() const { return data_; }

  /// Loads the plugins that a file lists under the key `plugins`, if it has that key.
  void load_plugins_of(const Node& root);

  /// Throws BadInput if there is no suite of that name.
  const PartType& suite_named(std::string_view name) const;
  /// Makes the suite. Returns null if it is not loaded or lacks the function, as can happen with
  /// results from elsewhere.
  std::unique_ptr<Suite> suite_with(std::string_view name, std::size_t function) const;

 private:
  Registry registry_;
  Library library_;
  std::filesystem::path data_;
};

}  // namespace deft
