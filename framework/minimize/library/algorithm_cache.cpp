#include "minimize/library/algorithm_cache.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <mutex>
#include <tuple>
#include <utility>

#include "host/config/host.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "minimize/problem/settings.hpp"

namespace deft {
namespace {

using Shared = std::shared_ptr<const Algorithm>;

Node algorithm_node(const std::string& text) {
  return text.find(": ") == std::string::npos ? scalar_node("algorithm", text) : parse_yaml(text);
}

Shared read_with(const std::shared_ptr<Host>& host, const Node& node, const Scale& scale) {
  Library& library = host->library();
  const auto both = std::make_shared<std::pair<std::shared_ptr<Host>, Algorithm>>(
      host, read_algorithm(host->registry(), library, algorithm_label(node),
                           library.layers_of(node), scale));
  return {both, &both->second};
}

bool names_a_file(const Node& node, const Library& library) {
  if (node.is_scalar()) return library.names_a_file(node);
  return std::any_of(node.items.begin(), node.items.end(),
                     [&](const Node& item) { return names_a_file(item, library); });
}

/// What a host reads as it starts.
std::string host_environment() {
  std::string settings;
  for (const char* name : {"DEFT_PLUGIN_PATH", "DEFT_VECTOR"}) {
    const char* value = std::getenv(name);
    settings.append(value != nullptr ? value : "").push_back('\n');
  }
  return settings;
}

class AlgorithmCache {
 public:
  /// Null for an algorithm that reads a user's file, which may have changed since the last call.
  Shared find(const std::string& text, const Scale& scale) {
    const std::scoped_lock lock(mutex_);
    if (std::string now = host_environment(); now != environment_) {
      algorithms_.clear();
      host_ = std::make_shared<Host>();
      environment_ = std::move(now);
    }
    const auto key = Key{{scale.dimension, scale.budget, scale.parallel, scale.discrete,
                          scale.choices, scale.constraints},
                         scale.least_squares,
                         scale.noise,
                         text};
    if (const auto found = algorithms_.find(key); found != algorithms_.end()) return found->second;
    const Node node = algorithm_node(text);
    if (names_a_file(node.is_scalar() ? scalar_node("use", text) : node, host_->library()))
      return {};
    if (algorithms_.size() == capacity) algorithms_.clear();
    try {
      return algorithms_.emplace(key, read_with(host_, node, scale)).first->second;
    } catch (const BadInput&) {
      return {};  // it may need a plugin that has appeared since
    }
  }

 private:
  using Key = std::tuple<std::array<std::size_t, 6>, bool, bool, std::string>;

  static constexpr std::size_t capacity = 256;

  std::mutex mutex_;
  std::string environment_;
  std::shared_ptr<Host> host_;
  std::map<Key, Shared> algorithms_;
};

Shared cached_algorithm(const std::string& text, const Scale& scale) {
  // It is never destroyed, since the plugins' own statics would be gone by then.
  static AlgorithmCache& cache = *new AlgorithmCache;
  if (Shared algorithm = cache.find(text, scale)) return algorithm;
  return read_with(std::make_shared<Host>(), algorithm_node(text), scale);
}

}  // namespace

void use_cached_algorithms(const std::string& text, SearchSettings& settings) {
  settings.algorithm = [text](const Scale& scale) { return cached_algorithm(text, scale); };
  settings.spare_algorithm = [](const Scale& scale, SpareKind kind) {
    const auto host = std::make_shared<Host>();
    return read_with(host, spare_file(*host, kind), scale);
  };
}

}  // namespace deft
