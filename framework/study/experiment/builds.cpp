#include "study/experiment/builds.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <set>
#include <tuple>
#include <typeinfo>

#include "host/support/files.hpp"
#include "study/data/sha256.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/rereading.hpp"

namespace deft {
namespace {

bool is_bundled_library(const std::filesystem::path& library) {
  static const auto folder = weakly_canonical(installation() / DEFT_PLUGIN_DIR);
  return library.parent_path() == folder;
}

}  // namespace

BuildFinder::BuildFinder(const Host& host) : own_parts_(host.registry().all()) {
  std::erase_if(own_parts_, [](const PartType* type) {
    return type->library.empty() || is_bundled_library(type->library);
  });
}

std::vector<Build> BuildFinder::of(const Algorithm& algorithm) {
  return in_json(algorithm.configuration, {Build::of_algorithm, algorithm.name, "", "", ""});
}

std::vector<Build> BuildFinder::of(const ProblemKey& key, const Problem& problem) {
  Build user{Build::of_problem, key.suite, "", "", ""};
  if (const OwnProblem* own = as_own(problem)) {
    const auto& program = own->program();
    if (!program) return in_json(own->definition(), user);
    user.is_plugin = false;
    return {completed(user, program->filename().string(), *program)};
  }
  for (const PartType* type : own_parts_) {
    if (type->kind == Suite::kind && type->description.name == key.suite)
      return {completed(user, key.suite, type->library)};
  }
  return {};
}

std::vector<Build> BuildFinder::in_json(const std::string& json, const Build& user) {
  std::vector<Build> builds;
  if (own_parts_.empty()) return builds;
  const std::vector<std::string> listed = types_in(json);
  std::set<std::string> types(listed.begin(), listed.end());
  for (const PartType* type : own_parts_) {
    const std::string& name = type->description.name;
    if (type->kind != Suite::kind && types.erase(name) > 0)
      builds.push_back(completed(user, name, type->library));
  }
  return builds;
}

Build BuildFinder::completed(Build user, const std::string& part,
                             const std::filesystem::path& file) {
  constexpr std::size_t largest = 1024 * mebibyte;
  std::string& digest = digests_[file];
  if (digest.empty()) {
    // A program may be huge, or one that can be run but not read.
    const bool readable = access(file.c_str(), R_OK) == 0 && file_size(file) <= largest;
    digest = readable ? sha256(read_file(file, largest)) : std::to_string(file_size(file));
  }
  user.part = part;
  user.file = file.string();
  user.digest = digest;
  return user;
}

std::vector<Build> builds_of(const Host& host, const Experiment& experiment) {
  BuildFinder finder(host);
  std::vector<Build> builds;
  std::set<std::tuple<std::string, std::string, std::string>> seen;
  const auto add = [&](const std::vector<Build>& found) {
    for (const Build& build : found) {
      if (seen.emplace(build.kind, build.name, build.part).second) builds.push_back(build);
    }
  };
  for (const auto& entry : experiment.setups) {
    for (const Algorithm& algorithm : entry.second.algorithms) add(finder.of(algorithm));
  }
  for (const auto& [key, problem] : experiment.problems) {
    if (problem) add(finder.of(key, *problem));
  }
  return builds;
}

// A class's type information lies in the library that defines it.
bool is_bundled(const Problem& problem) {
  thread_local std::map<const std::type_info*, bool> known;
  const auto [entry, is_new] = known.try_emplace(&typeid(problem), false);
  if (Dl_info found{}; is_new && dladdr(entry->first, &found) != 0)
    entry->second = is_bundled_library(found.dli_fname);
  return entry->second;
}

}  // namespace deft
