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
#include "minimize/fit/fit.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/forms.hpp"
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

void add_outputs(const Node& node, const Objective& objective, FormulaNames& names) {
  for (const std::string& output : objective.outputs()) {
    Node place = node;
    place.type = Node::Type::scalar;
    place.text = output;
    place.blaming([&] { names.add_output(read_identifier(place)); });
  }
}

/// Fails if one of the keys is there without the one that it needs.
void require_with(const Node& node, std::initializer_list<const char*> keys, const char* needed) {
  for (const char* key : keys) {
    const Node* given = node.find(key);
    if (given == nullptr || node.find(needed) != nullptr) continue;
    given->fail(fmt::format("it is about '{}', which is missing", needed));
  }
}

/// `digest` is that of any other files that the objective depends on.
void add_fit(const Node& node, const FormulaNames& names, std::uint64_t digest,
             ChosenObjective& chosen, Json& definition) {
  chosen.fit = std::make_shared<const Fit>(node, names.names(), data_files_in(node));
  chosen.expression = &chosen.fit->term();
  for (const char* key :
       {"table", "model", "response", "sigma", "data", "columns", "decimal", "missing"}) {
    if (const Node* given = node.find(key)) definition[key] = as_json(*given);
  }
  add_digest(node, chosen.fit->data().digest(digest), definition);
}

ChosenObjective formula_in(const Node& node, const FormulaNames& names) {
  for (const char* key : {"model", "response", "sigma"}) {
    const Node* given = node.find(key);
    if (given == nullptr || node.find("formula") == nullptr) continue;
    given->fail("a fit has either a 'formula' to sum over the rows, or a 'model' and a 'response'");
  }
  require_with(node, {"table"}, "command");
  node.allow_only(names_in(forms::formula_objective()));
  require_with(node, {"model", "columns", "decimal", "missing"}, "data");
  ChosenObjective chosen{Kind::formula};
  Json definition;
  if (const Node* formula = node.find("formula"))
    definition["formula"] = read_utf8(*formula, "a formula");
  if (node.find("data") != nullptr) {
    add_fit(node, names, 0, chosen, definition);
  } else {
    const Node& formula = node.require("formula");
    auto objective = formula.blaming(
        [&] { return std::make_unique<FormulaObjective>(formula.text, names.names()); });
    chosen.formula = &objective->batches();
    chosen.expression = &objective->expression();
    chosen.objective = std::move(objective);
  }
  chosen.definition = definition.dump();
  return chosen;
}

ChosenObjective command_in(const Node& node, const VariableList& variables, FormulaNames& names) {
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
  require_with(node, {"model", "response", "sigma", "data", "columns", "decimal", "missing"},
               "table");
  add_outputs(node, *command, names);
  ChosenObjective chosen{
      .kind = Kind::command, .objective = std::move(objective), .command = command};
  const std::uint64_t digest = command->staging().digest();
  if (node.find("table") != nullptr) {
    add_fit(node, names, digest, chosen, definition);
  } else if (digest != 0) {
    add_digest(node, digest, definition);
  }
  chosen.definition = definition.dump();
  return chosen;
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
                               FormulaNames& names) {
  if (node.find("type") == nullptr) {
    if (node.find("formula") != nullptr) return formula_in(node, names);
    if (node.find("command") != nullptr) return command_in(node, variables, names);
    if (node.find("model") != nullptr || node.find("response") != nullptr)
      return formula_in(node, names);
    if (node.is_map() && !node.items.empty()) {
      const Node& first = node.items.front();
      first.fail(
          unknown_name("kind of objective", first.key, {"formula", "model", "command", "type"}));
    }
    if (host.registry().find(Objective::kind, node.text) == nullptr) {
      node.expected("{formula: ...}, {command: [...]} or an objective from 'deft list'");
    }
  }
  ChosenObjective chosen = part_in(host, node, variables.variables.size());
  add_outputs(node, *chosen.objective, names);
  return chosen;
}

}  // namespace deft
