#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "core/formulas/programs/learning_program.hpp"

namespace deft::formulas {
namespace {

/// How an option did.
struct Record {
  double trials = 0;
  double successes = 0;
  double score = 0;
  double turns = 0;  ///< generations in which it had a trial
};

class Choice final : public Rule {
 public:
  static Description describe() {
    return {
        .name = "choice",
        .summary =
            "The number of an option, from 1, drawn by chances that follow the options' results.",
        .parameters = {
            parameter::reals("start", "[1, 1]", {0, 1e9}, "each option's weight at first"),
            parameter::choice("per", {"trial", "generation"}, "how often it is drawn"),
            parameter::formula("score", "gain", "what a trial earns for its option"),
            parameter::integer("window", "1", {1, 1000}, "how many generations are summed"),
            parameter::formula("learn", "M",
                               "the next weight of option i, from its chance M and its trials, "
                               "successes, score and turns"),
            where()}};
  }

  Choice(const Settings& settings, const Run& run)
      : settings_(settings),
        random_(run.random),
        score_warning_(settings, "score", "it then counts as 0"),
        learn_warning_(settings, "learn", "the chances then stay as they are"),
        chances_(settings.reals("start").begin(), settings.reals("start").end()),
        window_(settings.count("window") * chances_.size()) {
    if (chances_.size() > 100) settings.refuse("start", "a choice has at most 100 options");
    if (!take_weights([&](std::size_t i) { return chances_[i]; }))
      settings.refuse("start", "all the weights are 0");
  }

  Value* build(BatchProgram& any) override {
    TrialProgram& program = where_rules_learn(any, settings_, "learn");
    option_ = settings_.is("per", "generation")
                  ? program.single([this] { return draw(); })
                  : program.column([this](std::size_t) { return draw(); });
    option_->options = chances_.size();
    return option_;
  }

  void finish(BatchProgram& made) override {
    score_ = scoring_.emplace(where_rules_learn(made, settings_, "learn"))
                 .compile_key(settings_, "score", Want::number);
    BatchProgram& program =
        options_.emplace(made.run(), chances_.size(), &made,
                         "`learn` may use an option's i, M, trials, successes, score and turns, "
                         "and numbers that are the same for the whole generation");
    program.has_variables = true;
    program.define_run_numbers();
    const auto define = [&](const char* name, auto of_option) {
      program.define(
          name, Shape::column, [&program, of_option] { return program.column(of_option); },
          HiddenBy::nobody);
    };
    const auto summed = [this](double Record::*field) {
      return [this, field](std::size_t i) {
        double sum = 0;
        for (; i < window_.size(); i += chances_.size()) sum += window_[i].*field;
        return sum;
      };
    };
    define("i", [](std::size_t i) { return static_cast<double>(i + 1); });
    define("M", [this](std::size_t i) { return chances_[i]; });
    define("trials", summed(&Record::trials));
    define("successes", summed(&Record::successes));
    define("score", summed(&Record::score));
    define("turns", summed(&Record::turns));
    define_reductions(program, true);
    program.define_each<Rule>(settings_, "where");
    program.complete();
    weights_ = program.compile_key(settings_, "learn", Want::number);
    program.warn_of_unused(settings_, "where");
    if (program.is_used("score")) return;
    settings_.warn_if_set({"score"}, "`learn` does not use the score");
    if (!program.is_used("trials") && !program.is_used("successes") && !program.is_used("turns")) {
      settings_.warn_if_set({"window"}, "`learn` does not use what the options achieved");
    }
  }

  void learn(std::span<const Trial> trials, std::span<const Control> controls) override {
    scoring_->take(trials, controls, LearningProgram::From::all);
    const auto records = std::span(window_).subspan(next_, chances_.size());
    next_ = (next_ + records.size()) % window_.size();
    std::fill(records.begin(), records.end(), Record());
    for (std::size_t k = 0; k < trials.size(); ++k) {
      Record& record = records[static_cast<std::size_t>(std::max((*option_)[k], 1.0)) - 1];
      const double score = (*score_)[k];
      if (!std::isfinite(score)) score_warning_.warn();
      record = {record.trials + 1, record.successes + (trials[k].improved() ? 1 : 0),
                record.score + (std::isfinite(score) ? score : 0), 1};
    }
    options_->evaluate({0, chances_.size()});
    take_weights([&](std::size_t i) { return std::max((*weights_)[i], 0.0); });
  }

 private:
  /// Turns the weights into chances. Returns false, and changes nothing, if their sum is 0 or is
  /// not finite.
  template <class Weight>
  bool take_weights(Weight weight) {
    double sum = 0;
    for (std::size_t i = 0; i < chances_.size(); ++i) sum += weight(i);
    if (!std::isfinite(sum)) learn_warning_.warn();
    if (!std::isfinite(sum) || sum == 0) return false;
    for (std::size_t i = 0; i < chances_.size(); ++i) chances_[i] = weight(i) / sum;
    return true;
  }

  double draw() {
    double left = random_.uniform();
    int option = 1;
    for (std::size_t i = 0; i + 1 < chances_.size(); ++i) {
      left -= chances_[i];
      option += left > 0 ? 1 : 0;
    }
    return option;
  }

  const Settings& settings_;
  Random& random_;
  WarnOnce score_warning_;
  WarnOnce learn_warning_;
  std::vector<double> chances_;
  std::vector<Record> window_;  // generation by generation
  std::size_t next_ = 0;
  std::optional<LearningProgram> scoring_;
  std::optional<BatchProgram> options_;
  Value* option_ = nullptr;
  const Value* score_ = nullptr;
  const Value* weights_ = nullptr;
};

const Export<Choice> choice;

}  // namespace
}  // namespace deft::formulas
