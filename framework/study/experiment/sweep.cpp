#include "study/experiment/sweep.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

using Path = std::vector<std::string>;

/// Several paths vary together, and then each value is a list with an entry for each path.
struct Axis {
  std::vector<Path> paths;
  const Node* values;
};

/// A nested mapping is the same as a dotted path.
void collect_axes(const Node& map, const Path& prefix, std::vector<Axis>& axes) {
  if (!map.is_map() || map.items.empty())
    map.expected("a mapping of parameters to lists of values");
  for (const Node& entry : map.items) {
    Axis axis{{}, &entry};
    for (const std::string_view dotted : split(entry.key, '+')) {
      Path& path = axis.paths.emplace_back(prefix);
      for (const std::string_view key : split(dotted, '.')) path.emplace_back(trimmed(key));
      if (path.size() > limits::yaml_depth) {
        entry.fail(fmt::format("the path is longer than {} keys", limits::yaml_depth));
      }
    }
    if (entry.is_map() && axis.paths.size() == 1) {
      collect_axes(entry, axis.paths.front(), axes);
    } else {
      axes.push_back(std::move(axis));
    }
  }
}

/// A later path wins over an earlier one that it is the same as, or that lies below it.
void warn_of_overridden_paths(const std::vector<Axis>& axes) {
  std::vector<const Path*> earlier;
  for (const Axis& axis : axes) {
    for (const Path& path : axis.paths) {
      const auto is_overridden = [&](const Path* other) {
        const bool replaces = *other == path || axis.values->one_or_more()[0].is_scalar();
        return replaces && std::ranges::mismatch(path, *other).in1 == path.end();
      };
      if (const auto found = std::ranges::find_if(earlier, is_overridden); found != earlier.end()) {
        warn(axis.values->located(
            fmt::format("this replaces what {} sets before it, so sweeping that has no effect",
                        fmt::join(**found, "."))));
      }
      earlier.push_back(&path);
    }
  }
}

/// As few keys from the end of the path as tell it from all others.
std::string short_name(const Path& path, const std::vector<Axis>& axes) {
  const auto tail = [](const Path& of, std::size_t keys) {
    return fmt::format("{}", fmt::join(std::span(of).last(std::min(keys, of.size())), "."));
  };
  std::size_t keys = 1;
  for (const Axis& axis : axes) {
    for (const Path& other : axis.paths) {
      while (&other != &path && keys < path.size() &&
             same_name(tail(other, keys), tail(path, keys)))
        ++keys;
    }
  }
  return tail(path, keys);
}

std::string spelled(const Node& value) {
  if (value.is_scalar()) return read_name(value);
  std::vector<std::string> items;
  for (const Node& item : value.items) {
    items.push_back((value.is_map() ? item.key + '=' : "") + spelled(item));
  }
  return fmt::format("({})", fmt::join(items, " "));
}

/// {a: {b: value}} for the path a.b
Node wrapped(Node value, const Path& path) {
  for (auto key = path.rbegin(); key != path.rend(); ++key) {
    value.key = *key;
    Node map{.type = Node::Type::map, .file = value.file, .line = value.line};
    map.items.push_back(std::move(value));
    value = std::move(map);
  }
  return value;
}

Variant extended(Variant variant, const Axis& axis, const Node& value,
                 const std::vector<Axis>& axes) {
  const auto entries = axis.paths.size() == 1 ? std::span(&value, 1) : value.one_or_more();
  if (entries.size() != axis.paths.size()) {
    value.fail(fmt::format("expected a list of {} values, one for each path", axis.paths.size()));
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    variant.suffix += fmt::format(" {}={}", short_name(axis.paths[i], axes), spelled(entries[i]));
    variant.overrides.push_back(wrapped(entries[i], axis.paths[i]));
  }
  return variant;
}

}  // namespace

std::vector<Variant> expand_sweep(const Node& sweep) {
  std::vector<Axis> axes;
  collect_axes(sweep, {}, axes);
  warn_of_overridden_paths(axes);
  std::vector<Variant> variants(1);
  for (const Axis& axis : axes) {
    const auto values = axis.values->one_or_more();
    if (variants.size() * values.size() > limits::variants) {
      sweep.fail(fmt::format("this makes more than {} variants", limits::variants));
    }
    std::vector<Variant> longer;
    for (const Variant& variant : variants) {
      for (const Node& value : values) longer.push_back(extended(variant, axis, value, axes));
    }
    variants = std::move(longer);
  }
  return variants;
}

}  // namespace deft
