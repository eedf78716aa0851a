// How a problem is searched. Most of these are keys of a problem file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "host/config/algorithm_reader.hpp"
#include "minimize/core/stopping.hpp"

namespace deft {

class Engine;

using MakeAlgorithm = std::function<std::shared_ptr<const Algorithm>(const Scale&)>;
enum class SpareKind { greedy, surrogate };
using MakeSpareAlgorithm = std::function<std::shared_ptr<const Algorithm>(const Scale&, SpareKind)>;
/// Gets each engine of a search as it is made, and null before that engine ends.
using WatchEngines = std::function<void(Engine*)>;

struct SearchSettings {
  /// Which points are evaluated only once. With noise none is, since another evaluation tells more.
  enum class Cache { none, small_spaces, all };

  MakeAlgorithm algorithm{};
  MakeSpareAlgorithm spare_algorithm{};  ///< for workers that the algorithm would leave idle
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> engine_seed{};  ///< in place of the one that follows from `seed`
  StopRules stop{};
  std::optional<double> epsilon{};  ///< by default Model::usual_epsilon
  bool noise = false;
  Cache cache = Cache::small_spaces;
  std::size_t parallel = 1;
  bool asynchronous = false;
  std::size_t workers = 1;  ///< how many evaluate at once; only an asynchronous search heeds it
  WatchEngines watch{};

  /// How many points it takes to keep the workers busy.
  std::size_t width() const { return asynchronous && workers > parallel ? workers : parallel; }
};

}  // namespace deft
