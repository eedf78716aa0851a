#include "core/formulas/rows/row_kernel.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string_view>

namespace deft::formulas {
namespace {

struct Form {
  std::string_view name;
  std::size_t arity;
  Code code;
  std::optional<Code> mirrored{};  ///< gives the same with the two operands exchanged
};

constexpr std::array forms{Form{"+", 2, Code::add, Code::add},
                           Form{"-", 2, Code::subtract, Code::subtract_from},
                           Form{"*", 2, Code::multiply, Code::multiply},
                           Form{"/", 2, Code::divide, Code::divide_into},
                           Form{"<", 2, Code::less, Code::greater},
                           Form{"<=", 2, Code::at_most, Code::at_least},
                           Form{">", 2, Code::greater, Code::less},
                           Form{">=", 2, Code::at_least, Code::at_most},
                           Form{"==", 2, Code::equal, Code::equal},
                           Form{"!=", 2, Code::unequal, Code::unequal},
                           Form{"&&", 2, Code::both, Code::both},
                           Form{"||", 2, Code::either, Code::either},
                           Form{"min", 2, Code::least},
                           Form{"max", 2, Code::greatest},
                           Form{"-", 1, Code::negate},
                           Form{"abs", 1, Code::absolute},
                           Form{"?", 3, Code::choose},
                           Form{"clip", 3, Code::greatest}};

const Form* form_of(const Operation& operation) {
  const auto* found = std::ranges::find_if(forms, [&](const Form& form) {
    return form.name == operation.name && form.arity == operation.arity;
  });
  return found != forms.end() ? found : nullptr;
}

}  // namespace

/// Turns a value's arithmetic into a kernel's instructions.
class RowKernel::Translation {
 public:
  Translation(RowKernel& kernel, const Value& root) : kernel_(kernel), root_(root) {
    find_inputs(root);
    place_inputs([](const Value& input) { return input.shape == Shape::member; });
    place_inputs([](const Value& input) { return !input.is_number(); });
    place_inputs([](const Value& input) { return input.shape == Shape::column; });
    place_inputs([](const Value& /*input*/) { return true; });
    load(root);
    kernel.temporaries_.resize(temporaries_ * stretch);
    for (std::size_t i = 0; i < temporaries_; ++i)
      kernel.operands_.push_back(&kernel.temporaries_[i * stretch]);
  }

 private:
  struct Operand {
    std::uint16_t place;
    bool is_number;
  };

  bool is_input(const Value& value) const {
    return !value.is_arithmetic || (&value != &root_ && value.is_common && !root_.is_common);
  }

  void find_inputs(const Value& value) {
    if (uses_[&value]++ > 0) return;
    if (is_input(value)) return inputs_.push_back(&value);
    for (std::size_t i = 0; i < value.operation->arity; ++i) find_inputs(*value.operands[i]);
  }

  /// Lists those of the remaining inputs that pass the test.
  template <class Test>
  void place_inputs(Test test) {
    for (const Value* input : inputs_) {
      if (ready_.contains(input) || !test(*input)) continue;
      ready_[input] = {static_cast<std::uint16_t>(kernel_.operands_.size()), input->is_number()};
      kernel_.operands_.push_back(input->numbers.data());
      if (input->shape == Shape::member) {
        kernel_.members_.push_back(input->members.data());
      } else if (!input->is_number()) {
        kernel_.rows_.push_back(input);
      } else if (input->shape == Shape::column) {
        kernel_.columns_.push_back(input->numbers.data());
      }
    }
  }

  void emit(Code code, Operand operand = {}, Operand second = {}) {
    kernel_.instructions_.push_back({code, operand.is_number, operand.place, second.place});
  }

  Operand save() {
    const Operand row{static_cast<std::uint16_t>(kernel_.operands_.size() + temporaries_++), false};
    emit(Code::save, row);
    return row;
  }

  /// Makes the value an operand, which may overwrite the accumulator.
  Operand operand_of(const Value& value) {
    if (!ready_.contains(&value)) load(value);
    if (!ready_.contains(&value)) ready_[&value] = save();
    return ready_[&value];
  }

  Operand row_of(const Value& value) {
    if (!value.is_number()) return operand_of(value);
    load(value);
    return save();
  }

  /// Brings the value into the accumulator. One that has further uses is saved as well.
  void load(const Value& value) {
    if (ready_.contains(&value)) return emit(Code::load, ready_[&value]);
    work_out(*form_of(*value.operation), *value.operands[0], *value.operands[1],
             *value.operands[2]);
    if (uses_[&value] > 1) ready_[&value] = save();
  }

  void work_out(const Form& form, const Value& a, const Value& b, const Value& c) {
    if (form.arity == 1) {
      load(a);
      emit(form.code);
    } else if (form.code == Code::choose) {
      const Operand then = row_of(b);
      const Operand otherwise = row_of(c);
      load(a);
      emit(Code::choose, then, otherwise);
    } else if (form.mirrored && !ready_.contains(&b)) {
      const Operand left = operand_of(a);
      load(b);
      emit(*form.mirrored, left);
    } else {
      const Operand right = operand_of(b);
      const auto most = form.name == "clip" ? std::optional(operand_of(c)) : std::nullopt;
      load(a);
      emit(form.code, right);
      if (most) emit(Code::least, *most);
    }
  }

  RowKernel& kernel_;
  const Value& root_;
  std::vector<const Value*> inputs_;
  std::map<const Value*, std::size_t> uses_;
  std::map<const Value*, Operand> ready_;
  std::size_t temporaries_ = 0;
};

bool RowKernel::does(const Operation& operation) { return form_of(operation) != nullptr; }

RowKernel::RowKernel(const Value& value, std::size_t dimension) {
  const Translation translation(*this, value);
  code_ = {instructions_, operands_, members_.size() + rows_.size(), dimension};
}

}  // namespace deft::formulas
