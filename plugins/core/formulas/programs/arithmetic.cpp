// An operation on values of any shapes.
#include <algorithm>

#include "core/formulas/programs/batch_program.hpp"
#include "core/formulas/rows/row_kernel.hpp"

namespace deft::formulas {
namespace {

/// A number can scale a point, but not be added to it or take its place.
void require_alike(const Value* a, const Value* b) {
  if (a->is_point() && !b->is_constant(0)) require(b, Want::point);
  if (b->is_point() && !a->is_constant(0)) require(a, Want::point);
}

bool gives_truth(const Operation& operation) {
  return std::string_view("<>=!&|").find(operation.name[0]) != std::string_view::npos;
}

bool is_square(const Operation& operation, const Value& base, const Value& exponent) {
  return (operation.name == "^" || operation.name == "pow") && !base.is_number() &&
         exponent.is_constant(2);
}

auto kernel_of(const Value& value, std::size_t dimension) {
  return [kernel = std::make_shared<RowKernel>(value, dimension)](std::size_t k, double* row) {
    kernel->write(k, row);
  };
}

/// Whether working both rows out takes less time than a jump that the processor cannot predict.
bool are_cheap(const Value* then, const Value* otherwise) {
  const auto is_at_hand = [](const Value* each) {
    return each->is_number() || each->shape == Shape::member;
  };
  const auto is_one_step = [&](const Value* branch) {
    return branch->is_arithmetic && std::ranges::all_of(branch->operands, is_at_hand);
  };
  return is_one_step(then) && is_one_step(otherwise);
}

void mark_as_branch(Value* value) {
  if (value == nullptr || value->is_number() || std::exchange(value->is_in_branch, true)) return;
  for (Value* operand : value->operands) mark_as_branch(operand);
}

}  // namespace

Value* BatchProgram::apply(const Operation& operation, Arguments arguments) {
  std::array<Value*, 3> operands{};
  operands.fill(arguments[0]);
  std::copy(arguments.begin(), arguments.end(), operands.begin());
  const auto [a, b, c] = operands;
  if (is_square(operation, *a, *b)) return operate("*", a, a);
  if (operation.name == "+" || operation.name == "-") require_alike(a, b);
  if (operation.name == "?") require_alike(b, c);
  const Value* widest = *std::max_element(operands.begin(), operands.end(),
                                          [](Value* x, Value* y) { return x->shape < y->shape; });

  Value* value = nullptr;
  if (widest->is_number()) {
    value = on_numbers(operation, operands, widest->shape);
  } else if (operation.name == "?" && a->is_number() && !are_cheap(b, c)) {
    value = either(a, b, c);
  } else {
    const bool is_point = widest->is_point() && !gives_truth(operation);
    value = on_rows(operation, operands, is_point ? Shape::point : Shape::coordinates);
  }
  const auto* hinted =
      std::ranges::find_if(operands, [](Value* each) { return !each->hint.empty(); });
  const Value* named = hinted != operands.end() && value->is_number() ? *hinted : widest;
  value->word = named->word;
  value->hint = named->hint;
  value->is_common = std::ranges::none_of(operands, &Value::varies);
  value->is_compound = true;
  value->operation = &operation;
  value->operands = operands;
  return value;
}

Value* BatchProgram::on_numbers(const Operation& operation, std::array<Value*, 3> operands,
                                Shape shape) {
  const auto one = [&operation, operands] {
    return operation.one((*operands[0])[0], (*operands[1])[0], (*operands[2])[0]);
  };
  if (shape == Shape::constant) return number(one());
  if (shape == Shape::single) return single(one);
  std::array<const double*, 3> columns{};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    columns[i] = i < operation.arity ? as_column(operands[i])->numbers.data() : columns[0];
  }
  Value* value = make(Shape::column);
  step([&operation, columns, out = value->numbers.data()](Lanes lanes) {
    const std::size_t k = lanes.first;
    // Immediate updating has one lane, for which a vector loop takes longer.
    if (lanes.count == 1)
      return void(out[k] = operation.one(columns[0][k], columns[1][k], columns[2][k]));
    operation.many(out + k, {columns[0] + k, columns[1] + k, columns[2] + k}, lanes.count);
  });
  return value;
}

Value* BatchProgram::on_rows(const Operation& operation, std::array<Value*, 3> operands,
                             Shape shape) {
  Value* value = make(shape);
  value->is_common = std::ranges::none_of(operands, &Value::varies);
  value->operation = &operation;
  value->operands = operands;
  value->is_arithmetic = RowKernel::does(operation);
  if (value->is_arithmetic) {
    value->write = kernel_of(*value, run_.dimension);
  } else {
    for (std::size_t i = 0; i < operation.arity; ++i) operands[i] = as_rows(operands[i]);
    value->write = [&operation, operands, dimension = run_.dimension](std::size_t k, double* row) {
      std::array<const double*, 3> in{};
      for (std::size_t i = 0; i < in.size(); ++i) {
        in[i] = i < operation.arity ? operands[i]->row(k) : in[0];
      }
      approximate(operation, row, in, dimension);
    };
  }
  keep_last_row(value);
  // The caller's row may be an operand, which only a kernel allows.
  if (!value->is_arithmetic) value->write = nullptr;
  return value;
}

/// Defines Value::row by Value::write. It remembers its last row, as a name may stand many times.
void BatchProgram::keep_last_row(Value* value) {
  value->numbers.resize(padded(run_.dimension));
  value->row = [this, value, write = value->write,
                last =
                    std::optional<std::pair<std::size_t, std::size_t>>()](std::size_t k) mutable {
    const std::pair now(evaluations_, value->is_common ? 0 : k);
    if (std::exchange(last, now) != now) write(k, value->numbers.data());
    return value->numbers.data();
  };
}

void BatchProgram::make_writable(Value* value) const {
  if (!value->write) value->write = kernel_of(*value, run_.dimension);
}

// Only the chosen point is worked out, and a choice of individuals is an individual.
Value* BatchProgram::either(Value* test, Value* then, Value* otherwise) {
  if (then->shape == Shape::member && otherwise->shape == Shape::member) {
    return member([=](std::size_t k) { return ((*test)[k] != 0 ? then : otherwise)->members[k]; });
  }
  const Shape shape = then->is_point() || otherwise->is_point() ? Shape::point : Shape::coordinates;
  const std::array branches{as_rows(otherwise), as_rows(then)};
  for (Value* branch : branches) {
    mark_as_branch(branch);
    make_writable(branch);
  }
  const auto taken = [test, branches](std::size_t k) { return branches[(*test)[k] != 0 ? 1 : 0]; };
  Value* value = rows(shape, [taken](std::size_t k) { return taken(k)->row(k); });
  value->write = [taken](std::size_t k, double* row) { taken(k)->write(k, row); };
  return value;
}

Value* BatchProgram::as_column(Value* value) {
  if (value->shape == Shape::column) return value;
  if (value->shape == Shape::single) {
    return common(column([one = value->numbers.data()](std::size_t) { return *one; }));
  }
  Value* filled = common(make(Shape::column));
  std::fill(filled->numbers.begin(), filled->numbers.end(), (*value)[0]);
  return filled;
}

Value* BatchProgram::as_single(Value* value) {
  if (value->shape != Shape::column) return value;
  Value* first = make(Shape::single);
  first->word = value->word;
  steps_.push_back({[=](Lanes lanes) { first->numbers[0] = (*value)[lanes.first]; }, true});
  return first;
}

Value* BatchProgram::stored(Value* value) {
  if (value->is_number()) return value;
  Value* copy = written_rows(std::min(value->shape, Shape::point),
                             [value](std::size_t k, std::span<double> row) {
                               std::copy_n(value->row(k), row.size(), row.data());
                             });
  copy->word = value->word;
  copy->is_common = value->is_common;
  return copy;
}

Value* BatchProgram::as_rows(Value* value) {
  if (!value->is_number()) return value;
  Value* filled = make(Shape::coordinates);
  filled->is_common = !value->varies();
  filled->write = kernel_of(*value, run_.dimension);
  keep_last_row(filled);
  return filled;
}

}  // namespace deft::formulas
