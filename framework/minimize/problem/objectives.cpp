#include "minimize/problem/objectives.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "host/config/part_reader.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/program/command.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;
using Kind = ChosenObjective::Kind;

class FormulaObjective final : public Objective {
 public:
  FormulaObjective(const std::string& text, const std::vector<std::string>& variables)
      : expression_(text, variables) {}

  bool concurrent() const override { return true; }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    results[0] = expression_(x);
  }

 private:
  Expression expression_;
};

ChosenObjective formula_in(const Node& node, const std::vector<std::string>& variables) {
  node.allow_only({"formula"});
  const Node& formula = node.require("formula");
  const std::string& text = read_utf8(formula, "a formula");
  return formula.blaming([&] {
    return ChosenObjective{Kind::formula, nullptr,
                           std::make_unique<FormulaObjective>(text, variables),
                           Json{{"formula", text}}.dump()};
  });
}

ChosenObjective command_in(const Node& node) {
  auto objective = read_command(node);
  Json definition;
  for (const Node& word : node.require("command").one_or_more()) {
    definition["command"].push_back(read_utf8(word, "a word"));
  }
  if (!objective->outputs().empty()) definition["outputs"] = objective->outputs();
  return {Kind::command, nullptr, std::move(objective), definition.dump()};
}

ChosenObjective part_in(Host& host, const Node& node, std::size_t variables) {
  const Variables known{{"D", static_cast<double>(variables)}};
  const auto settings =
      PartReader(host.registry(), host.library(), known).read(Objective::kind, {&node});
  return node.blaming([&] {
    auto objective = make_objective(settings->type(), *settings);
    objective->check(variables);
    return ChosenObjective{Kind::part, settings, std::move(objective), settings->to_json().dump()};
  });
}

}  // namespace

ChosenObjective read_objective(Host& host, const Node& node,
                               const std::vector<std::string>& variables) {
  if (node.find("type") == nullptr) {
    if (node.find("formula") != nullptr) return formula_in(node, variables);
    if (node.find("command") != nullptr) return command_in(node);
    if (node.is_map() && !node.items.empty()) {
      const Node& first = node.items.front();
      first.fail(unknown_name("kind of objective", first.key, {"formula", "command", "type"}));
    }
    if (host.registry().find(Objective::kind, node.text) == nullptr) {
      node.expected("{formula: ...}, {command: [...]} or an objective from 'deft list'");
    }
  }
  return part_in(host, node, variables.size());
}

}  // namespace deft
