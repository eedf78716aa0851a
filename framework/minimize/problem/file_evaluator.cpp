#include "minimize/problem/file_evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "minimize/fit/fit.hpp"
#include "minimize/program/command.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {

FileEvaluator::FileEvaluator(Host& host, const Node& objective, const VariableList& variables,
                             FormulaNames& names)
    : names_(names),
      chosen_(read_objective(host, objective, variables, names)),
      outputs_(chosen_.objective ? chosen_.objective->outputs() : std::vector<std::string>()) {
  const Node* value = objective.find("value");
  if (!is_program() || value == nullptr || value->is_map()) return;
  const std::string& text = read_utf8(*value, "a formula, or a mapping with a label or a pattern");
  value->blaming([&] { value_.emplace(text, names.names()); });
}

bool FileEvaluator::has_folders() const {
  return is_program() && chosen_.command->staging().has_own_folder();
}

/// A program that has templates is not likely to read its standard input too.
std::vector<bool> FileEvaluator::uses(std::size_t variables) const {
  const bool has_templates = is_program() && chosen_.command->staging().has_templates();
  std::vector<bool> used(variables,
                         chosen_.kind != ChosenObjective::Kind::formula && !has_templates);
  for (std::size_t i = 0; has_templates && i < variables; ++i) {
    used[i] = chosen_.command->staging().has_placeholder_for(i);
  }
  for (const Expression* formula : {chosen_.expression, value_ ? &*value_ : nullptr}) {
    if (formula != nullptr) formula->mark_uses(used);
  }
  return used;
}

/// A formula takes less time than handing it to another thread, unless it sums over many rows.
Evaluator::Portion FileEvaluator::portion() const {
  constexpr std::size_t many_rows = 5000;
  const bool is_quick = chosen_.kind == ChosenObjective::Kind::formula &&
                        (!chosen_.fit || chosen_.fit->data().rows() < many_rows);
  return is_quick ? Portion::batch : Portion::point;
}

void FileEvaluator::evaluate(Batch points, BatchResults& results, const std::string& folder) const {
  if (chosen_.formula != nullptr && !names_.has_choices()) {
    return chosen_.formula->evaluate(points, results.values);
  }
  std::vector<double> numbers(1 + outputs_.size());
  for (std::size_t k = 0; k < points.size(); results.finished = ++k) {
    // A program's residuals cost nothing more now, and much later.
    std::vector<double> residuals;
    std::string error =
        call_objective(points[k], folder, numbers,
                       is_program() || results.wants_residuals(k) ? &residuals : nullptr);
    results.set_residuals(k, std::move(residuals));
    results.values[k] = numbers[0];
    std::copy(numbers.begin() + 1, numbers.end(), results.outputs[k].begin());
    if (error.empty()) continue;
    // The signal that stops deft may have reached a program too, which is not the point's fault.
    if (is_program() && stop_flag()) throw Interrupted("interrupted");
    results.fail(k, std::move(error));
  }
}

/// Writes the value and the outputs, or returns why it could not.
std::string FileEvaluator::call_objective(Values x, const std::string& folder,
                                          std::span<double> numbers,
                                          std::vector<double>* residuals) const try {
  std::ranges::fill(numbers, std::nan(""));
  std::unique_lock lock(one_at_a_time_, std::defer_lock);
  if (!chosen_.is_concurrent()) lock.lock();
  std::string table;
  if (is_program()) {
    table = chosen_.command->run(folder, x, numbers);
  } else if (chosen_.fit) {
    numbers[0] = chosen_.fit->evaluate(names_.has_choices() ? names_.values(x) : x, residuals);
  } else if (chosen_.kind == ChosenObjective::Kind::formula && names_.has_choices()) {
    chosen_.objective->evaluate(names_.values(x), numbers);
  } else {
    chosen_.objective->evaluate(x, numbers);
  }
  if (value_) numbers[0] = (*value_)(names_.values(x, numbers.subspan(1)));
  for (std::size_t i = 0; i < outputs_.size(); ++i) {
    if (!std::isfinite(numbers[i + 1])) return outputs_[i] + " is NaN or infinite";
  }
  if (is_program() && chosen_.fit) {
    numbers[0] =
        chosen_.fit->evaluate(names_.values(x, numbers.subspan(1)), residuals, std::move(table));
  }
  return "";
} catch (const BadInput&) {
  throw;
} catch (const Interrupted&) {
  throw;
} catch (const std::exception& error) {
  return *error.what() != 0 ? error.what() : "the objective threw an exception";
}

}  // namespace deft
