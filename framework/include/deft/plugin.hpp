// The one header that a plugin includes. See docs/reference/plugins.md.
#pragma once

#include <deft/filter.hpp>
#include <deft/objective.hpp>
#include <deft/operators.hpp>
#include <deft/part.hpp>
#include <deft/population.hpp>
#include <deft/run.hpp>
#include <deft/settings.hpp>
#include <deft/strategy.hpp>
#include <deft/suite.hpp>

#include <cstdint>
#include <memory>
#include <type_traits>

namespace deft {
namespace detail {

/// It rises with each release that adds to these headers. A host accepts a plugin of any version up
/// to its own, and refuses a newer one, which might use what the host lacks.
inline constexpr std::uint32_t interface_version = 2;

struct Offer {
  const char* kind;
  Description (*describe)();
  std::unique_ptr<Part> (*create)(const Settings*, const Run*);  // null if not needed
  const Offer* next;
};

/// The type of a plugin's only exported symbol. The host reads `version` before anything else.
struct PluginEntry {
  std::uint32_t version;
  const Offer* const* offers;
};

/// The head of this library's list of parts.
[[gnu::visibility("hidden")]] inline const Offer* offers = nullptr;

}  // namespace detail

/// A constant of this type, at namespace scope, adds the part T to its plugin. T has a static
/// `describe()`, and a constructor that takes (const Settings&, const Run&), (const Run&),
/// (const Settings&) or ().
template <class T>
class Export {
 public:
  Export() noexcept : offer_{T::kind, &T::describe, &create, detail::offers} {
    detail::offers = &offer_;
  }

 private:
  static std::unique_ptr<Part> create(const Settings* settings, const Run* run) {
    if constexpr (std::is_constructible_v<T, const Settings&, const Run&>) {
      return std::make_unique<T>(*settings, *run);
    } else if constexpr (std::is_constructible_v<T, const Run&>) {
      return std::make_unique<T>(*run);
    } else if constexpr (std::is_constructible_v<T, const Settings&>) {
      return std::make_unique<T>(*settings);
    } else {
      return std::make_unique<T>();
    }
  }

  detail::Offer offer_;
};

}  // namespace deft

/// Makes a shared library a plugin. Write it once, at global scope.
#define DEFT_PLUGIN                                                                           \
  extern "C" [[gnu::visibility("default")]] const ::deft::detail::PluginEntry deft_plugin = { \
      ::deft::detail::interface_version, &::deft::detail::offers}
