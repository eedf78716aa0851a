// The program of formulas in y, which stands for each of a list of individuals in turn.
#pragma once

#include <algorithm>
#include <set>

#include "core/formulas/programs/population_program.hpp"

namespace deft::formulas {

/// Its lanes are a block of the list, so the list may have any length. It is worked out for one
/// lane of the outer program, whose values it sees as they are in that lane. A sum inside it never
/// depends on its own y, and so is left to the outer program.
class CandidateProgram final : public PopulationProgram {
 public:
  static constexpr std::size_t block = 128;

  explicit CandidateProgram(PopulationProgram& outer);

  /// Defines k, the place in the list from 1.
  void define_place();
  /// Whether its formulas use a value that differs between the outer program's lanes.
  bool uses_trial() const { return uses_trial_; }
  /// Whether they may give other results for another lane, if only by drawing random numbers.
  bool varies() const { return uses_trial_ || draws_; }

  /// Returns true if the value is arithmetic on k and on single numbers of the outer program's, and
  /// adds those numbers to the list.
  bool is_function_of_place(const Value* value, std::set<const Value*>& numbers) const;

  /// Works the formulas out for the list. After each block it calls `take(first, count)`, for
  /// which lane i holds the results of entry first + i.
  template <class Take>
  void for_each_block(MemberSpan list, std::size_t lane, Take take) {
    look_at(outer_population()->group());
    lane_ = lane;
    for (first_ = 0; first_ < list.size(); first_ += block) {
      const std::size_t count = std::min(block, list.size() - first_);
      std::copy_n(list.data() + first_, count, y_->members.data());
      evaluate({0, count}, first_ == 0);
      take(first_, count);
    }
  }

  /// Puts a number for each entry of the list into `numbers`.
  void tabulate(const Value& value, MemberSpan list, std::size_t lane,
                std::vector<double>& numbers);

 private:
  Shape imports() const override { return Shape::member; }
  Value* import(Value* value) override;
  bool rebuilds(const std::string& /*word*/, Rule& rule) override { return depends_on(rule, "y"); }
  std::optional<Value*> call(const Syntax& call) override;
  PopulationProgram& home() override { return *outer_population(); }
  Value* distances(Value* difference);

  Value* y_;
  const Value* place_ = nullptr;
  std::set<const Value*> outer_numbers_;
  std::size_t lane_ = 0;
  std::size_t first_ = 0;
  bool uses_trial_ = false;
  bool draws_ = false;
};

}  // namespace deft::formulas
