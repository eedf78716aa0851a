#include "cli/host.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "core/vector_target.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The program is <prefix>/bin/deft.
fs::path prefix() { return fs::canonical("/proc/self/exe").parent_path().parent_path(); }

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

Host::Host() : library_(prefix() / DEFT_CONFIG_DIR), data_(data_folder()) {
  choose_vector_target(environment("DEFT_VECTOR"));
  registry_.load_folder(prefix() / DEFT_PLUGIN_DIR);
  for (const std::string_view folder : split(environment("DEFT_PLUGIN_PATH"), ':')) {
    if (folder.empty()) continue;
    if (std::error_code error; !fs::is_directory(folder, error)) {
      fmt::print(stderr, "deft: warning: DEFT_PLUGIN_PATH names {}, which is no folder\n", folder);
    }
    registry_.load_folder(folder);
  }
}

const PartType& Host::suite_named(std::string_view name) const {
  const PartType* type = registry_.find(Suite::kind, name);
  if (type == nullptr) throw BadInput(unknown_name("suite", name, registry_.names(Suite::kind)));
  return *type;
}

std::unique_ptr<Suite> Host::suite_with(const ProblemKey& problem) const {
  const PartType* type = registry_.find(Suite::kind, problem.suite);
  auto suite = type != nullptr ? make_suite(*type) : nullptr;
  return suite && problem.function <= suite->functions() ? std::move(suite) : nullptr;
}

}  // namespace deft::cli
