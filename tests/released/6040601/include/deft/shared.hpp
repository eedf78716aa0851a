// What the parts of one strategy have in common.
#pragma once

#include <deft/run.hpp>

#include <any>
#include <memory>
#include <vector>

namespace deft {

struct detail::Shared {
  std::vector<std::any> items;
};

/// One T for all the parts of the strategy that is being made. Call it from a constructor.
template <class T>
std::shared_ptr<T> shared(const Run& run) {
  if (run.shared == nullptr) return std::make_shared<T>();
  for (const std::any& item : run.shared->items) {
    if (const auto* found = std::any_cast<std::shared_ptr<T>>(&item)) return *found;
  }
  return std::any_cast<std::shared_ptr<T>>(run.shared->items.emplace_back(std::make_shared<T>()));
}

}  // namespace deft
