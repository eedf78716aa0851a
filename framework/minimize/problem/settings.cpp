#include "minimize/problem/settings.hpp"

#include <deft/minimize.hpp>

#include <algorithm>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// Null if the key is absent or says `none`.
const Node* limit_in(const Node& root, const char* key) {
  const Node* node = root.find(key);
  return node != nullptr && node->is_scalar() && same_name(node->text, "none") ? nullptr : node;
}

StopRules stop_rules_in(const Node& root, std::size_t variables) {
  StopRules rules;
  const Variables known{{"D", static_cast<double>(std::max<std::size_t>(variables, 1))}};
  const Range counts{1, limits::budget};
  if (const Node* node = root.find("budget")) rules.budget = read_count(*node, counts, known);
  if (const Node* node = limit_in(root, "stall")) rules.stall = read_count(*node, counts, known);
  if (const Node* node = limit_in(root, "target")) rules.target = read_real(*node, {});
  if (const Node* node = limit_in(root, "failures")) rules.failures = read_count(*node, counts);
  if (const Node* node = limit_in(root, "time")) {
    rules.seconds = read_real(*node, {});
    if (rules.seconds <= 0) node->expected("a positive number of seconds");
  }
  return rules;
}

MakeAlgorithm maker_of(Host& host, const Node& node) {
  return [&host, &node](const Scale& scale) {
    return std::make_shared<const Algorithm>(read_algorithm(host.registry(), host.library(),
                                                            algorithm_label(node),
                                                            host.library().layers_of(node), scale));
  };
}

}  // namespace

SearchSettings read_settings(const Node& root, std::size_t variables) {
  SearchSettings settings;
  settings.stop = stop_rules_in(root, variables);
  settings.noise = read_flag(root, "noise", false);
  settings.asynchronous = read_flag(root, "asynchronous", false);
  if (const Node* node = root.find("epsilon")) settings.epsilon = read_real(*node, {0, 1});
  if (const Node* node = root.find("seed")) {
    settings.seed = read_count(*node, {0, limits::identifier});
  }
  if (const Node* node = root.find("parallel")) {
    settings.parallel = read_count(*node, {1, limits::runs});
  }
  if (settings.stop.target && settings.noise) {
    warn(root.require("target").located(
        "it is not used with noise, since a lucky draw would reach it"));
  }
  return settings;
}

std::string algorithm_label(const Node& algorithm) {
  if (const Node* name = algorithm.find("name")) return name->text;
  const Node* used = algorithm.find("use");
  if (used == nullptr) return algorithm.text;
  return algorithm.items.size() > 1 ? used->text + ", with changes" : used->text;
}

double read_tolerance(const Node& root) {
  const Node* node = root.find("tolerance");
  return node != nullptr ? read_real(*node, {.least = 0}) : Options().tolerance;
}

void read_algorithms(Host& host, const Node& root, SearchSettings& settings) {
  const Node* given = root.find("algorithm");
  const Node& node =
      given != nullptr ? *given : host.library().fallback("algorithm", Options().algorithm);
  settings.algorithm = maker_of(host, node);
  settings.spare_algorithm = [greedy = maker_of(host, spare_file(host, SpareKind::greedy)),
                              surrogate = maker_of(host, spare_file(host, SpareKind::surrogate))](
                                 const Scale& scale, SpareKind kind) {
    return (kind == SpareKind::greedy ? greedy : surrogate)(scale);
  };
}

const Node& spare_file(Host& host, SpareKind kind) {
  const char* name = kind == SpareKind::greedy ? "spare.yaml" : "spare-surrogate.yaml";
  Library& library = host.library();
  return library.file_of(scalar_node("", library.folder() / name));
}

}  // namespace deft
