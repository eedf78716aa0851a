// The program on which a rule learns. Its lanes are trials that have been evaluated.
#pragma once

#include <span>
#include <vector>

#include "core/formulas/trial_program.hpp"

namespace deft::formulas {

/// Its formulas may use x, u, gain, won, the F and CR that were used, and the numbers that made
/// each trial.
class LearningProgram final : public BatchProgram {
 public:
  enum class From { successes, all };

  explicit LearningProgram(TrialProgram& made);

  /// Runs the steps on the trials that `from` selects. Returns false if it selects none.
  bool take(std::span<const Trial> trials, std::span<const Control> controls, From from);

 private:
  Shape imports() const override { return Shape::column; }
  Value* import(Value* value) override;
  const Trial& trial(std::size_t lane) const { return trials_[chosen_[lane]]; }

  std::span<const Trial> trials_;
  std::span<const Control> controls_;
  std::vector<std::size_t> chosen_;
  std::vector<Member> evaluated_;
};

inline constexpr std::string_view holds_no_point =
    "a rule that learns holds one number, and cannot hold a point";

/// Returns the program if its rules can learn, and otherwise refuses the rule at the key.
TrialProgram& where_rules_learn(BatchProgram& program, const Settings& settings, const char* key);

/// Compiles a rule's `draw`, in which M is the number `own`.
Value* compile_draw(TrialProgram& program, const Settings& settings, Value* own);

}  // namespace deft::formulas
