#include "host/registry/registry.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <boost/dll/shared_library.hpp>
#include <tuple>

#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

namespace dll = boost::dll;

const detail::PluginEntry& entry_of(const std::filesystem::path& file) {
  const auto stay_loaded = static_cast<dll::load_mode::type>(RTLD_NODELETE);
  dll::shared_library library;
  try {
    library.load(file, dll::load_mode::rtld_now | stay_loaded);
  } catch (const std::system_error& error) {
    // Boost.DLL ends the loader's own words with an error code that means nothing.
    const std::string text = error.what();
    throw std::runtime_error(text.substr(0, text.rfind(": " + error.code().message())));
  }
  constexpr const char* symbol = "deft_plugin";
  if (!library.has(symbol)) throw std::runtime_error("it is no deft plugin (it lacks DEFT_PLUGIN)");
  const auto& entry = library.get<const detail::PluginEntry>(symbol);
  if (entry.version < 1 || entry.version > detail::interface_version) {
    throw std::runtime_error(
        fmt::format("it was built for interface version {}, and this deft accepts versions 1 to "
                    "{}. Build the plugin again with this deft's headers, or use a newer deft",
                    entry.version, detail::interface_version));
  }
  return entry;
}

}  // namespace

void Registry::load(const std::filesystem::path& library) try {
  if (!std::filesystem::is_regular_file(library)) throw std::runtime_error("there is no such file");
  const auto file = std::filesystem::canonical(library);
  if (!libraries_.insert(file).second) return;
  add(*entry_of(file).offers, file);
} catch (const std::exception& error) {
  throw BadInput(fmt::format("cannot load the plugin {}: {}", library.string(), error.what()));
}

void Registry::add(const detail::Offer* offers, const std::filesystem::path& library) {
  for (const detail::Offer* offer = offers; offer != nullptr; offer = offer->next) {
    PartType type{offer->kind, offer->describe(), library, offer->create};
    if (const PartType* other = find(type.kind, type.description.name)) {
      throw std::runtime_error(fmt::format("the {} '{}' is already offered by {}", type.kind,
                                           type.description.name, other->library.string()));
    }
    types_.push_back(std::move(type));
  }
}

void Registry::load_folder(const std::filesystem::path& folder) {
  for (const auto& library : files_in(folder, ".so")) load(library);
}

const PartType* Registry::find(std::string_view kind, std::string_view name) const {
  const auto found = std::find_if(types_.begin(), types_.end(), [&](const PartType& type) {
    return type.kind == kind && same_name(type.description.name, name);
  });
  return found == types_.end() ? nullptr : &*found;
}

std::vector<std::string> Registry::names(std::string_view kind) const {
  std::vector<std::string> found;
  for (const PartType* type : all()) {
    if (type->kind == kind) found.push_back(type->description.name);
  }
  return found;
}

std::vector<const PartType*> Registry::all() const {
  std::vector<const PartType*> sorted;
  for (const PartType& type : types_) sorted.push_back(&type);
  std::sort(sorted.begin(), sorted.end(), [](const PartType* a, const PartType* b) {
    return std::tie(a->kind, a->description.name) < std::tie(b->kind, b->description.name);
  });
  return sorted;
}

std::unique_ptr<Suite> make_suite(const PartType& type) {
  return std::unique_ptr<Suite>(static_cast<Suite*>(type.create(nullptr, nullptr).release()));
}

std::unique_ptr<Objective> make_objective(const PartType& type, const Settings& settings) {
  return std::unique_ptr<Objective>(
      static_cast<Objective*>(type.create(&settings, nullptr).release()));
}

}  // namespace deft
