#include "host/config/host.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <cstdlib>

#include "host/primitives/vector_target.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

fs::path data_folder() {
  if (const auto chosen = environment("DEFT_DATA"); !chosen.empty()) return chosen;
  const fs::path xdg = environment("XDG_DATA_HOME");
  return (xdg.is_absolute() ? xdg : fs::path(environment("HOME")) / ".local/share") / "deft";
}

void choose_vector_target(std::string_view wanted) {
  if (wanted.empty()) return;
  std::vector<std::string> names;
  for (const VectorTarget target : available_vector_targets()) {
    if (same_name(name_of(target), wanted)) return use_vector_target(target);
    names.emplace_back(name_of(target));
  }
  throw BadInput("DEFT_VECTOR: " + unknown_name("or unavailable vector target", wanted, names));
}

}  // namespace

fs::path installation() {
  static const char in_libdeft = 0;
  Dl_info found{};
  if (dladdr(&in_libdeft, &found) == 0) throw std::runtime_error("cannot find libdeft's own file");
  return fs::canonical(found.dli_fname).parent_path().parent_path();
}

Host::Host() : library_(installation() / DEFT_CONFIG_DIR), data_(data_folder()) {
  choose_vector_target(environment("DEFT_VECTOR"));
  registry_.load_folder(installation() / DEFT_PLUGIN_DIR);
  for (const std::string_view folder : split(environment("DEFT_PLUGIN_PATH"), ':')) {
    if (folder.empty()) continue;
    if (std::error_code error; !fs::is_directory(folder, error)) {
      fmt::print(stderr, "deft: warning: DEFT_PLUGIN_PATH names {}, which is no folder\n", folder);
    }
    registry_.load_folder(folder);
  }
}

void Host::load_plugins_of(const Node& root) {
  const Node* listed = root.find("plugins");
  if (listed == nullptr) return;
  for (const Node& entry : listed->one_or_more()) {
    const fs::path file = path_in(entry, "the path of a plugin");
    try {
      registry_.load(file);
    } catch (const BadInput& error) {
      entry.fail(error.what());
    }
  }
}

const PartType& Host::suite_named(std::string_view name) const {
  const PartType* type = registry_.find(Suite::kind, name);
  if (type == nullptr) throw BadInput(unknown_name("suite", name, registry_.names(Suite::kind)));
  return *type;
}

std::unique_ptr<Suite> Host::suite_with(std::string_view name, std::size_t function) const {
  const PartType* type = registry_.find(Suite::kind, name);
  auto suite = type != nullptr ? make_suite(*type) : nullptr;
  return suite && function <= suite->functions() ? std::move(suite) : nullptr;
}

}  // namespace deft
