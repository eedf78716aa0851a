#include "core/formulas/batch_program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace deft::formulas {
namespace {

constexpr std::size_t most_values = 2000;

double real(std::size_t count) { return static_cast<double>(count); }

}  // namespace

void require(const Value* value, Want want) {
  const auto refuse = [&](const char* fault) {
    throw std::invalid_argument(fmt::format("'{}' {}", value->word, fault));
  };
  if (want == Want::anything) return;
  if (want == Want::point && value->is_number()) refuse("is a number, where a point belongs");
  if (want == Want::member && value->shape != Shape::member) {
    refuse("stands where an individual belongs, such as x or a donor");
  }
  if (want > Want::number) return;
  if (value->is_point()) refuse("is a point, where a number belongs");
  if (!value->is_number()) refuse("differs between coordinates, where one number belongs");
  if (want == Want::single && value->shape == Shape::column) {
    refuse("differs between trials, where one number for the generation belongs");
  }
}

BatchProgram::BatchProgram(const Run& run, std::size_t lanes, BatchProgram* outer)
    : run_(run), lanes_(lanes), outer_(outer) {
  define("D", [this] { return number(real(run_.dimension)); });
  define("B", [this] { return number(real(run_.budget)); });
  define("N", [this] { return number(real(run_.seats)); });
  define("t", [this] { return single([this] { return run_.progress(); }); });
  define("g", [this] { return single([this] { return real(run_.generation); }); });
  define("n", [this] { return single([this] { return real(run_.evaluations); }); });
  if (outer != nullptr) return;
  define("NP", [this] { return single([this] { return real(run_.population); }); });
  define_draws(*this);
  define_reductions(*this, false);
}

void BatchProgram::define(const std::string& name, std::function<Value*()> build) {
  definitions_[name] = {std::move(build)};
}

void BatchProgram::define(const std::string& name, std::size_t least, std::size_t most,
                          std::function<Value*(BatchProgram&, Arguments)> build) {
  functions_[name] = {least, most, std::move(build)};
}

void BatchProgram::define(const std::string& name, std::unique_ptr<Rule> rule) {
  define(name, [this, own = rule.get()] { return own->build(*this); });
  rule->introduce(*this, name);
  rules.emplace_back(name, std::move(rule));
}

bool BatchProgram::is_users(const std::string& word) const {
  return std::any_of(rules.begin(), rules.end(), [&](auto& rule) { return rule.first == word; });
}

void BatchProgram::complete() {
  for (const auto& rule : rules) named(rule.first);
  for (const auto& rule : rules) rule.second->finish(*this);
}

std::vector<Value*> BatchProgram::compile_each(const Settings& settings, const char* key, Want want,
                                               Value* own) {
  std::vector<Value*> values;
  std::swap(own_, own);
  try {
    for (const Syntax* formula : settings.formulas(key)) {
      require(values.emplace_back(compile(*formula)), want);
    }
  } catch (const std::invalid_argument& error) {
    settings.refuse(key, error.what());
  }
  own_ = own;
  return values;
}

std::optional<Value*> BatchProgram::name(const std::string& word) {
  if (word == "M" && own_ != nullptr) return own_;
  if (const auto found = definitions_.find(word); found != definitions_.end()) {
    return value_of(word, found->second);
  }
  if (outer_ == nullptr) return std::nullopt;
  Value* outer_own = std::exchange(outer_->own_, nullptr);
  const std::optional<Value*> outside = outer_->name(word);
  outer_->own_ = outer_own;
  if (!outside) return std::nullopt;
  if (!(*outside)->is_number()) {
    throw std::invalid_argument(
        fmt::format("'{}' is not known here; only numbers carry over", word));
  }
  return (*outside)->shape == Shape::constant ? *outside : import(*outside);
}

Value* BatchProgram::value_of(const std::string& word, Definition& definition) {
  if (definition.value != nullptr) return definition.value;
  if (std::exchange(definition.is_under_way, true)) {
    throw std::invalid_argument(
        fmt::format("'{}' is defined by itself, directly or through other names", word));
  }
  definition.value = definition.build();
  definition.value->word = word;
  return definition.value;
}

Value* BatchProgram::import(Value* value) {
  require(value, Want::single);
  return value;
}

std::optional<Value*> BatchProgram::call(const Syntax& call) {
  const BatchProgram* owner = this;
  while (owner != nullptr && !owner->functions_.contains(call.word)) owner = owner->outer_;
  if (owner == nullptr) return std::nullopt;
  const Function& function = owner->functions_.at(call.word);
  const std::size_t count = call.arguments.size();
  if (count < function.least || count > function.most) {
    if (call.word == "sum" || call.word == "min" || call.word == "max") return std::nullopt;
    const auto up_to = function.most > function.least ? fmt::format(" to {}", function.most) : "";
    throw std::invalid_argument(
        fmt::format("'{}' takes {}{} arguments, not {}", call.word, function.least, up_to, count));
  }
  std::vector<Value*> arguments;
  arguments.reserve(count);
  for (const Syntax& argument : call.arguments) arguments.push_back(compile(argument));
  Value* value = function.build(*this, arguments);
  value->word = call.word + "(...)";
  return value;
}

std::vector<std::string> BatchProgram::words() const {
  std::vector<std::string> all;
  for (const BatchProgram* program = this; program != nullptr; program = program->outer_) {
    for (const auto& definition : program->definitions_) all.push_back(definition.first);
    for (const auto& function : program->functions_) all.push_back(function.first);
  }
  if (own_ != nullptr) all.emplace_back("M");
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Value* BatchProgram::make(Shape shape) {
  if (values_.size() == most_values) {
    throw std::invalid_argument(
        fmt::format("the part's formulas have more than {} steps", most_values));
  }
  Value& value = values_.emplace_back(Value{shape});
  if (value.is_number()) value.numbers.resize(shape == Shape::column ? lanes_ : 1);
  if (shape == Shape::member) {
    value.members.resize(lanes_);
    value.row = [members = value.members.data()](std::size_t k) { return members[k]->x.data(); };
  }
  return &value;
}

Value* BatchProgram::number(double value) {
  Value* made = make(Shape::constant);
  made->numbers[0] = value;
  made->word = fmt::format("{}", value);
  return made;
}

void BatchProgram::step_once(const std::function<void()>& work) {
  steps_.push_back({[work](Lanes) { work(); }, true});
}

Value* BatchProgram::single(const std::function<double()>& work) {
  Value* value = make(Shape::single);
  step_once([value, work] { value->numbers[0] = work(); });
  return value;
}

Value* BatchProgram::rows(Shape shape, std::function<const double*(std::size_t)> row) {
  Value* value = make(shape);
  value->row = std::move(row);
  return value;
}

void BatchProgram::evaluate(Lanes lanes, bool afresh) {
  if (lanes.end() > lanes_)
    throw std::logic_error("a formula got more trials than there are seats");
  ++evaluations_;
  for (const Step& each : steps_) {
    if (afresh || !each.is_single) each.work(lanes);
  }
}

}  // namespace deft::formulas
