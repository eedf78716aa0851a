#include "minimize/problem/objectives.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "host/config/part_reader.hpp"
#include "host/config/values.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/fit.hpp"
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

  const Expression& expression() const { return expression_; }
  const BatchTape& batches() const { return batches_; }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    results[0] = expression_(x);
  }

 private:
  Expression expression_;
  BatchTape batches_ = expression_.for_batches();
};

Json as_json(const Node& node) {
  if (node.is_scalar()) {
    read_utf8(node, "text");
    return node.verbatim();
  }
  Json json = node.is_map() ? Json::object() : Json::array();
  for (const Node& item : node.items) {
    if (node.is_map())
      json[lowercase(item.key)] = as_json(item);
    else
      json.push_back(as_json(item));
  }
  return json;
}

/// The definition speaks for the content of files too. A report's copy of it has the key already.
void add_digest(const Node& node, std::uint64_t digest, Json& definition) {
  const std::string text = fmt::format("x{:016x}", digest);
  definition["digest"] = text;
  if (const Node* given = node.find("digest"); given != nullptr && given->text != text) {
    warn(given->located("the templates or data have changed since this was written"));
  }
}

ChosenObjective formula_in(const Node& node, const std::vector<std::string>& names) {
  node.allow_only({"formula", "data", "columns", "decimal", "missing", "digest"});
  const Node& formula = node.require("formula");
  const std::string& text = read_utf8(formula, "a formula");
  Json definition{{"formula", text}};
  const Node* data = node.find("data");
  for (const char* key : {"data", "columns", "decimal", "missing"}) {
    const Node* given = node.find(key);
    if (given != nullptr && data == nullptr) given->fail("it is about 'data', which is missing");
    if (given != nullptr) definition[key] = as_json(*given);
  }
  return formula.blaming([&]() -> ChosenObjective {
    if (data == nullptr) {
      auto objective = std::make_unique<FormulaObjective>(text, names);
      const BatchTape* batches = &objective->batches();
      const Expression* expression = &objective->expression();
      return {.kind = Kind::formula,
              .objective = std::move(objective),
              .definition = definition.dump(),
              .formula = batches,
              .expression = expression};
    }
    auto fit = std::make_unique<Fit>(text, names, data_file_in(node));
    add_digest(node, fit->digest(), definition);
    const Fit* known = fit.get();
    return {Kind::formula, nullptr, std::move(fit), definition.dump(),
            nullptr,       known,   nullptr,        &known->sum()};
  });
}

ChosenObjective command_in(const Node& node, const VariableList& variables) {
  auto objective = read_command(node, variables);
  Json definition;
  for (const char* key : {"command", "outputs", "templates", "files", "links"}) {
    const Node* given = node.find(key);
    if (given == nullptr) continue;
    definition[key] =
        given->type == Node::Type::list ? as_json(*given) : Json::array({as_json(*given)});
  }
  if (const Node* value = node.find("value")) definition["value"] = as_json(*value);
  Command* command = objective.get();
  if (command->staging().has_own_folder()) definition["own_folder"] = true;
  if (command->staging().digest() != 0) add_digest(node, command->staging().digest(), definition);
  return {Kind::command, nullptr, std::move(objective), definition.dump(), command};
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

std::string digest_of_file(const std::filesystem::path& file) {
  return fmt::format("{:016x}", derive_seed(0, read_file(file, 4096 * mebibyte)));
}

std::string build_of(const ChosenObjective& chosen) {
  if (!chosen.settings) return "";
  const std::filesystem::path& library = chosen.settings->type().library;
  if (library.empty() ||
      library.parent_path() == weakly_canonical(installation() / DEFT_PLUGIN_DIR))
    return "";
  return digest_of_file(library);
}

ChosenObjective read_objective(Host& host, const Node& node, const VariableList& variables,
                               const std::vector<std::string>& names) {
  if (node.find("type") == nullptr) {
    if (node.find("formula") != nullptr) return formula_in(node, names);
    if (node.find("command") != nullptr) return command_in(node, variables);
    if (node.is_map() && !node.items.empty()) {
      const Node& first = node.items.front();
      first.fail(unknown_name("kind of objective", first.key, {"formula", "command", "type"}));
    }
    if (host.registry().find(Objective::kind, node.text) == nullptr) {
      node.expected("{formula: ...}, {command: [...]} or an objective from 'deft list'");
    }
  }
  return part_in(host, node, variables.variables.size());
}

}  // namespace deft
