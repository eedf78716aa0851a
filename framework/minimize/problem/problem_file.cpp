#include "minimize/problem/problem_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/fit/fit.hpp"
#include "minimize/problem/forms.hpp"
#include "minimize/problem/settings.hpp"
#include "minimize/problem/starts.hpp"

namespace deft {
namespace {

/// It is the first thing read, so it also checks the keys and loads the plugins.
std::string open(Host* host, const Node& root) {
  root.allow_only(names_in(forms::problem()));
  if (host != nullptr) host->load_plugins_of(root);
  if (const Node* name = root.find("name")) return read_name(*name);
  return root.file ? read_name(scalar_node("name", root.file->stem().string())) : "problem";
}

}  // namespace

ProblemFile::ProblemFile(Host* host, const Node& root, CallerParts parts)
    : host_(host),
      name_(open(host, root)),
      variables_(parts.variables ? std::move(*parts.variables) : read_variables(root)),
      model_{Space(variables_.variables, variables_.levels), read_flag(root, "maximize", false)},
      names_(variables_),
      function_(parts.function),
      tolerance_(read_tolerance(root)),
      settings_(read_settings(root, model_.space.free_variables())) {
  if (!function_) evaluator_.emplace(*host, root.require("objective"), variables_, names_);
  if (evaluator_ && evaluator_->is_program()) {
    settings_.cache = SearchSettings::Cache::all;
    if (root.find("failures") == nullptr) settings_.stop.failures.reset();
  }
  read_constraints(root, parts);
  model_.skip_infeasible = read_flag(root, "skip_infeasible", false);
  model_.starts = read_starts(root, variables_);
  model_.starts.insert(model_.starts.end(), parts.starts.begin(), parts.starts.end());
  if (const Node* optimum = root.find("optimum")) optimum_ = read_real(*optimum, {});
  if (const Node* text = root.find("description")) description_ = text->text;
  model_.squares = parts.squares;
  if (fit() != nullptr) describe_squares(root);
  // A caller with a function of its own may add constraints later.
  if (!evaluator_) return;
  warn_of_unused_variables(root);
  warn_of_idle_keys(root);
}

/// A `formula` may sum anything, so it is only warned of what is refused for a `model`.
void ProblemFile::describe_squares(const Node& root) {
  constexpr double largest_jacobian = 1e9;
  const Node& objective = root.require("objective");
  const bool is_formula = objective.find("formula") != nullptr;
  if (model_.maximize && !is_formula) root.require("maximize").fail("a fit is always minimised");
  const std::size_t count = fit()->residuals();
  if (model_.maximize || count == 0) return;
  if (const std::string shortage = model_.shortage_of(count, "rows"); !shortage.empty()) {
    is_formula ? warn(objective.require("data").located(shortage))
               : objective.require("data").fail(shortage);
  }
  if (static_cast<double>(count * model_.space.free_variables()) > largest_jacobian) {
    return warn(objective.require("data").located(
        fmt::format("rows times variables is over {}, so the search sees only the sum of squares, "
                    "and gives no standard errors",
                    largest_jacobian)));
  }
  using enum Squares::Source;
  model_.squares = {evaluator()->is_program() ? program : formula, count, fit()->has_sigma()};
}

/// A stored definition has every key, so a value that is the default passes.
void ProblemFile::warn_of_idle_keys(const Node& root) const {
  const auto warn_if = [&](bool is_idle, const char* key, const char* reason) {
    if (is_idle)
      warn(root.require(key).located(fmt::format("this has no effect, since {}", reason)));
  };
  const char* reason = "there is no constraint";
  warn_if(constraints_.empty() && tolerance_ != read_tolerance({}), "tolerance", reason);
  warn_if(constraints_.empty() && settings_.epsilon > 0.0, "epsilon", reason);
  warn_if(constraints_.empty() && model_.skip_infeasible, "skip_infeasible", reason);
  warn_if(settings_.asynchronous && !evaluator_->suits_threads(), "asynchronous",
          "this objective is evaluated on one thread");
}

void ProblemFile::warn_of_unused_variables(const Node& root) const {
  std::vector<bool> used = evaluator_->uses(variables_.variables.size());
  for (const auto& constraint : constraints_) {
    const auto* formula = std::get_if<ConstraintFormula>(&constraint);
    if (formula == nullptr) return;
    for (const Expression& side : formula->sides()) side.mark_uses(used);
  }
  std::vector<std::string> unused;
  for (std::size_t i = 0; i < used.size(); ++i) {
    const Variable& variable = variables_.variables[i];
    if (!used[i] && variable.lower < variable.upper) unused.push_back(in_quotes(variable.name));
  }
  if (unused.empty()) return;
  const std::string names =
      fmt::format("the variable{} {}{}", unused.size() > 1 ? "s" : "",
                  fmt::join(std::span(unused).first(std::min<std::size_t>(unused.size(), 5)), ", "),
                  unused.size() > 5 ? fmt::format(" and {} more", unused.size() - 5) : "");
  warn(root.require("objective")
           .located(
               evaluator_->is_program()
                   ? fmt::format(
                         "no placeholder uses {}, which the program gets only on standard input",
                         names)
                   : fmt::format(
                         "no formula uses {}, so any value that is printed for it is arbitrary",
                         names)));
}

void ProblemFile::read_constraints(const Node& root, const CallerParts& parts) {
  const auto add_formula = [&](const Node& entry) {
    const std::string& text = read_utf8(entry, "a comparison, such as \"x + y <= 2\"");
    entry.blaming(
        [&] { constraints_.emplace_back(std::in_place_type<ConstraintFormula>, text, names_); });
  };
  const Node* listed = root.find("constraints");
  if (listed != nullptr && (listed->type != Node::Type::list || !listed->items.empty())) {
    if (static_cast<double>(listed->items.size() * names_.names().size()) >
        limits::constraint_names) {
      listed->fail(fmt::format("constraints times variables is over {}", limits::constraint_names));
    }
    for (const Node& entry : listed->one_or_more()) add_formula(entry);
  }
  for (const auto& given : parts.constraints) {
    const Node* entry = std::get_if<Node>(&given);
    entry != nullptr ? add_formula(*entry)
                     : void(constraints_.emplace_back(std::get<std::vector<Limits>>(given)));
  }
  lay_out_constraints();
}

void ProblemFile::lay_out_constraints() {
  std::vector<Relation> relations;
  model_.outputs = outputs().size();
  for (std::size_t i = 0; i < constraints_.size(); ++i) {
    if (const auto* limits = std::get_if<std::vector<Limits>>(&constraints_[i])) {
      compare_outputs(i + 1, model_.outputs, *limits, relations);
      model_.outputs += limits->size();
    } else {
      std::get<ConstraintFormula>(constraints_[i]).compare(i + 1, variables_, relations);
    }
  }
  model_.constraints = ConstraintSet(std::move(relations), tolerance_);
}

void ProblemFile::set_limits(std::vector<std::vector<Limits>> limits) {
  std::size_t next = 0;
  for (auto& constraint : constraints_) {
    auto* own = std::get_if<std::vector<Limits>>(&constraint);
    if (own != nullptr) *own = std::move(limits.at(next++));
  }
  lay_out_constraints();
}

std::size_t ProblemFile::threads_for(std::optional<std::size_t> asked, std::size_t ranks) const {
  if (evaluator_ && !evaluator_->suits_threads()) return 1;
  const std::size_t share = (settings_.parallel + ranks - 1) / ranks;
  return asked.value_or(std::min(share, static_cast<std::size_t>(limits::threads)));
}

std::vector<std::string> ProblemFile::outputs() const {
  return evaluator_ ? evaluator_->outputs() : std::vector<std::string>();
}

/// Stores compare it as text, so a key that a release lacked is left out while it has its default.
std::string ProblemFile::definition() const {
  using Json = nlohmann::ordered_json;
  Json definition{{"variables", Json::parse(variables_.definition())},
                  {"objective", evaluator_ ? Json::parse(evaluator_->objective().definition)
                                           : Json{{"function", true}}},
                  {"maximize", model_.maximize}};
  if (!evaluator_ && model_.squares) definition["objective"]["residuals"] = true;
  for (const auto& constraint : constraints_) {
    Json& entry = definition["constraints"].emplace_back();
    if (const auto* formula = std::get_if<ConstraintFormula>(&constraint)) {
      entry = formula->text();
      continue;
    }
    for (const auto [lower, upper] : std::get<std::vector<Limits>>(constraint)) {
      entry.push_back(fmt::format("{} <= function <= {}", lower, upper));
    }
  }
  if (model_.constraints.has_equality()) definition["tolerance"] = tolerance_;
  if (model_.skip_infeasible) definition["skip_infeasible"] = true;
  return definition.dump();
}

std::string ProblemFile::build() const {
  return evaluator_ ? build_of(evaluator_->objective()) : function_.value_or("");
}

std::vector<ConstraintState> ProblemFile::constraints_at(Values x,
                                                         const Evaluation& evaluation) const {
  std::vector<ConstraintState> states;
  for (const auto& constraint : constraints_) {
    const auto* formula = std::get_if<ConstraintFormula>(&constraint);
    if (formula != nullptr) states.push_back(formula->state_at(x, evaluation.outputs, tolerance_));
  }
  return states;
}

}  // namespace deft
