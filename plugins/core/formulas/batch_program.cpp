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
  const auto refuse = [&](std::string_view fault) {
    throw std::invalid_argument(fmt::format("'{}' {}", value->word, fault));
  };
  if (want == Want::anything) return;
  if (want == Want::point && value->is_number()) {
    refuse(fmt::format("is a number, where a point belongs{}{}", value->hint.empty() ? "" : "; ",
                       value->hint));
  }
  if (want == Want::member && value->shape != Shape::member) {
    refuse(value->is_compound ? "is part of a calculation, whose result has not been evaluated; "
                                "only an individual, such as x or a donor, belongs here"
                              : "stands where an individual belongs, such as x or a donor");
  }
  if (want > Want::number) return;
  if (value->is_point()) refuse("is a point, where a number belongs");
  if (!value->is_number()) refuse("differs between coordinates, where one number belongs");
  if (want == Want::single && value->shape == Shape::column) {
    refuse("differs between trials, where one number for the generation belongs");
  }
}

std::string doubt_about_option(const Value& option, std::size_t count) {
  if (option.options > 0 && option.options != count) {
    return fmt::format("'{}' chooses among {} options, but {} are listed", option.word,
                       option.options, count);
  }
  if (option.shape != Shape::constant || (option[0] > 0 && option[0] <= real(count))) return "";
  return fmt::format("there is no option {}, so the {} of the {} is taken", option[0],
                     option[0] <= 0 ? "first" : "last", count);
}

BatchProgram::BatchProgram(const Run& run, std::size_t lanes, BatchProgram* outer,
                           const char* scope)
    : run_(run), lanes_(lanes), outer_(outer), scope_(scope) {
  define("D", Shape::constant, [this] { return number(real(run_.dimension)); });
  define("B", Shape::constant, [this] { return number(real(run_.budget)); });
  define("N", Shape::constant, [this] { return number(real(run_.seats)); });
  define("t", Shape::single, [this] { return single([this] { return run_.progress(); }); });
  define("g", Shape::single, [this] { return single([this] { return real(run_.generation); }); });
  define("n", Shape::single, [this] { return single([this] { return real(run_.evaluations); }); });
  if (outer != nullptr) return;
  define("NP", Shape::single, [this] { return single([this] { return real(run_.population); }); });
  define_draws(*this);
  define_reductions(*this, false);
}

void BatchProgram::define(const std::string& name, Shape shape, std::function<Value*()> build) {
  definitions_[name] = {shape, std::move(build)};
}

void BatchProgram::define(const std::string& name, std::size_t least, std::size_t most,
                          std::function<Value*(BatchProgram&, Arguments)> build, Reach reach) {
  functions_[name] = {least, most, std::move(build), reach};
}

void BatchProgram::define(const std::string& name, std::unique_ptr<Rule> rule) {
  define(name, rule->shape(), [this, own = rule.get()] { return own->build(*this); });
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

void BatchProgram::warn_of_unused(const Settings& settings, const char* key) const {
  for (const Settings* each : settings.nested(key)) {
    if (!is_used(each->label())) each->warn_if_set({""}, "no formula of its part uses this name");
  }
}

std::set<std::string> BatchProgram::sources_of(const std::string& name) const {
  std::set<std::string> sources{name};
  for (std::vector<std::string> open{name}; !open.empty();) {
    const std::set<std::string>& uses = definitions_.at(open.back()).uses;
    open.pop_back();
    for (const std::string& each : uses) {
      if (sources.insert(each).second) open.push_back(each);
    }
  }
  return sources;
}

std::vector<Value*> BatchProgram::compile_each(const Settings& settings, const char* key, Want want,
                                               Value* own) {
  std::vector<Value*> values;
  std::swap(own_, own);
  auto outer_warn =
      std::exchange(warn_, [&](const std::string& text) { settings.warn(key, text); });
  try {
    for (const Syntax* formula : settings.formulas(key)) {
      require(values.emplace_back(compile(*formula)), want);
    }
  } catch (const std::invalid_argument& error) {
    settings.refuse(key, error.what());
  }
  own_ = own;
  warn_ = std::move(outer_warn);
  return values;
}

std::optional<Value*> BatchProgram::name(const std::string& word) {
  if (word == "M" && own_ != nullptr) {
    own_->is_read = true;
    return own_;
  }
  if (const auto found = definitions_.find(word); found != definitions_.end()) {
    used_.insert(word);
    if (under_way_ != nullptr) under_way_->uses.insert(word);
    return value_of(word, found->second);
  }
  if (outer_ == nullptr) return std::nullopt;
  Value* outer_own = std::exchange(outer_->own_, nullptr);
  const std::optional<Value*> outside = outer_->name(word);
  outer_->own_ = outer_own;
  if (!outside) return std::nullopt;
  if ((*outside)->shape > imports()) refuse_outer(word);
  return (*outside)->shape == Shape::constant ? *outside : import(*outside);
}

void BatchProgram::refuse_outer(const std::string& word) const {
  throw std::invalid_argument(fmt::format("'{}' cannot be used here: {}", word, scope_));
}

Value* BatchProgram::value_of(const std::string& word, Definition& definition) {
  if (definition.value != nullptr) return definition.value;
  if (std::exchange(definition.is_under_way, true)) {
    throw std::invalid_argument(
        fmt::format("'{}' is defined by itself, directly or through other names", word));
  }
  Definition* outer = std::exchange(under_way_, &definition);
  Value* value = definition.value = definition.build();
  under_way_ = outer;
  definition.shape = value->shape;
  value->word = word;
  value->is_compound = false;
  on_defined(word, value);
  return value;
}

bool BatchProgram::reaches(const Function& function, const BatchProgram* owner) const {
  return owner == this || function.reach == Reach::everywhere ||
         (function.reach == Reach::with_individuals && definitions_.contains("x"));
}

/// Compiling a name or a number a second time adds no step.
void BatchProgram::warn_of_idle_options(const Syntax& pick) {
  if (!warn_ || !pick.arguments[0].arguments.empty() || pick.arguments.size() < 2) return;
  const std::string doubt =
      doubt_about_option(*compile(pick.arguments[0]), pick.arguments.size() - 1);
  if (!doubt.empty()) warn_("in pick(...), " + doubt);
}

std::optional<Value*> BatchProgram::call(const Syntax& call) {
  if (call.word == "pick") warn_of_idle_options(call);
  BatchProgram* owner = this;
  while (owner != nullptr && !owner->functions_.contains(call.word)) owner = owner->outer_;
  if (owner == nullptr) return std::nullopt;
  const Function& function = owner->functions_.at(call.word);
  if (!reaches(function, owner)) refuse_outer(call.word + "(...)");
  owner->used_.insert(call.word);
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
  value->is_compound = false;
  return value;
}

std::vector<std::string> BatchProgram::words() const {
  std::vector<std::string> all;
  for (const BatchProgram* program = this; program != nullptr; program = program->outer_) {
    for (const auto& [word, definition] : program->definitions_) {
      if (program == this || definition.shape <= imports()) all.push_back(word);
    }
    for (const auto& [word, function] : program->functions_) {
      if (reaches(function, program)) all.push_back(word + "()");
    }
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
