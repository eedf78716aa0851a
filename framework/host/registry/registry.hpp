// The parts that the loaded plugins offer.
#pragma once

#include <deft/plugin.hpp>

#include <deque>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

struct PartType {
  std::string kind;
  Description description;
  std::filesystem::path library;
  decltype(detail::Offer::create) create;
};

/// Libraries stay loaded until the process ends.
class Registry {
 public:
  /// Throws BadInput, with the cause, if the file is no plugin that this release can use.
  void load(const std::filesystem::path& library);
  void load_folder(const std::filesystem::path& folder);
  /// A list of parts that are in this process already. Throws std::runtime_error if a name is
  /// taken.
  void add(const detail::Offer* offers, const std::filesystem::path& library = {});

  /// Null if there is none. Letter case is ignored.
  const PartType* find(std::string_view kind, std::string_view name) const;
  /// In order of name.
  std::vector<std::string> names(std::string_view kind) const;
  /// In order of kind, then name.
  std::vector<const PartType*> all() const;

 private:
  std::set<std::filesystem::path> libraries_;
  std::deque<PartType> types_;
};

/// The type must be of the kind Suite::kind.
std::unique_ptr<Suite> make_suite(const PartType& type);
/// The type must be of the kind Objective::kind.
std::unique_ptr<Objective> make_objective(const PartType& type, const Settings& settings);

}  // namespace deft
