#include "study/tuning/tuning.hpp"

#include <fmt/format.h>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "study/data/sha256.hpp"
#include "study/schema/forms.hpp"
#include "study/tuning/declared.hpp"
#include "study/tuning/drawing.hpp"

namespace deft {
namespace {

Node checked(Node root) {
  root.allow_only(names_in(forms::tuning()));
  if (!root.require("algorithm").is_map()) root.require("algorithm").expected("a mapping");
  return root;
}

Scale first_scale(const Experiment& experiment) {
  const auto& [dimension, setup] = *experiment.setups.begin();
  return {dimension, setup.budget};
}

Node keyed(const char* key, Node node) {
  node.key = key;
  return node;
}

}  // namespace

Tuning::Tuning(Host& host, Node root)
    : host_(host),
      root_(checked(std::move(root))),
      training_(experiments("training", scalar_node("", "default"))),
      algorithm_(with_declared_ranges(host, root_.require("algorithm"), first_scale(training_[0]))),
      space_(algorithm_) {
  if (const Node* node = root_.find("first_test")) first_test_ = read_count(*node, {2, 1000});
  const Node* effort = root_.find("effort");
  if (effort != nullptr) effort_ = read_count(*effort, {1, limits::runs * 10});
  if (const std::size_t least = 4 * first_test_; effort_ < least) {
    (effort != nullptr ? *effort : root_)
        .fail(fmt::format("the effort must be at least {}", least));
  }
  check_validation();
  check_every_knob(space_, [&](const Design& design) { candidate(design); });
}

std::vector<Experiment> Tuning::experiments(const char* problems, const Node& algorithms) const {
  Node file{.type = Node::Type::map, .file = root_.file, .line = root_.line};
  file.set(keyed("algorithms", algorithms));
  file.set(keyed("problems", root_.require(problems)));
  file.set(scalar_node("runs", "11"));
  for (const char* key : {"runs", "target", "seed", "plugins"}) {
    if (const Node* given = root_.find(key)) file.set(*given);
  }
  const Node* budgets = root_.find("budget");
  if (budgets == nullptr) return {read_experiment(host_, file)};
  if (budgets->items.size() > limits::budgets) {
    budgets->fail(fmt::format("there are more than {} budgets", limits::budgets));
  }
  std::vector<Experiment> each;
  for (const Node& budget : budgets->one_or_more()) {
    file.set(budget);
    each.push_back(read_experiment(host_, file));
  }
  return each;
}

Node Tuning::rivals() const {
  const Node* given = root_.find("against");
  if (given == nullptr) given = algorithm_.find("use");
  if (given == nullptr || (given == algorithm_.find("use") && !given->is_scalar())) {
    return list_node("", {scalar_node("", "default")});
  }
  const auto listed = given->one_or_more();
  return list_node("", {listed.begin(), listed.end()});
}

void Tuning::check_validation() {
  // A stand-in finds out now whether a rival has the result's name.
  Node algorithms = rivals();
  Node stand_in{.type = Node::Type::map};
  const Node* name = algorithm_.find("name");
  stand_in.set(name != nullptr ? *name : scalar_node("name", "tuned"));
  stand_in.set(scalar_node("use", "default"));
  algorithms.items.insert(algorithms.items.begin(), stand_in);
  std::vector<Experiment> all = experiments("validation", algorithms);
  for (const auto& [key, problem] : all.front().problems) {
    if (!training_.front().problems.contains(key)) continue;
    root_.require("validation")
        .fail(fmt::format("{} F{} ({}) in dimension {} is a training problem too", key.suite,
                          key.function, key.instance_name(), key.dimension));
  }
  all.insert(all.end(), training_.begin(), training_.end());
  for (const Experiment& experiment : all) {
    for (const auto& [dimension, setup] : experiment.setups) {
      scales_.push_back({dimension, setup.budget});
    }
    if (!experiment.missing_data.empty()) missing_data_ = experiment.missing_data;
  }
}

Node Tuning::algorithm_at(const Design& design) const {
  Node algorithm = space_.algorithm_at(design);
  if (algorithm.is_map() && algorithm.find("name") == nullptr) {
    algorithm.items.insert(algorithm.items.begin(), scalar_node("name", "tuned"));
  }
  return algorithm;
}

Candidate Tuning::candidate(const Design& design) const {
  const Node node = algorithm_at(design);
  Candidate made{design, {}, ""};
  for (const Scale& scale : scales_) {
    const auto [place, is_new] = made.algorithms.try_emplace({scale.dimension, scale.budget});
    if (!is_new) continue;
    place->second = read_algorithm(host_.registry(), host_.library(), node, scale);
  }
  for (const Experiment& experiment : training_) {
    for (const auto& [dimension, setup] : experiment.setups) {
      made.digest = sha256(made.digest + made.algorithms[{dimension, setup.budget}].configuration);
    }
  }
  return made;
}

std::vector<Experiment> Tuning::validation(const Design& design) const {
  Node algorithms = rivals();
  algorithms.items.insert(algorithms.items.begin(), algorithm_at(design));
  return experiments("validation", algorithms);
}

}  // namespace deft
