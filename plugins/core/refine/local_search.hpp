// A search that calls for values, turned into ask and tell.
#pragma once

#include <deft/trials.hpp>

#include <cstddef>
#include <span>

namespace deft {

class LocalSearch {
 public:
  LocalSearch() = default;
  LocalSearch(const LocalSearch&) = delete;
  LocalSearch& operator=(const LocalSearch&) = delete;
  virtual ~LocalSearch() = default;

  /// The most points that it asks for at once.
  static constexpr std::size_t largest_batch = 128;

  virtual bool done() const = 0;
  /// How many points the search waits for.
  virtual std::size_t wanted() const = 0;
  virtual void ask(std::size_t k, std::span<double> point) const = 0;
  /// Takes Start::width numbers for each trial. Infinity stands for a point to keep away from.
  virtual void tell(std::span<const double> numbers, std::span<const Trial> trials) = 0;
};

}  // namespace deft
