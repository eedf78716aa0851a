// Puts a formula's points into a brood.
#pragma once

#include <map>
#include <vector>

#include "common/fusion.hpp"
#include "core/formulas/programs/trial_program.hpp"

namespace deft::formulas {

/// An individual plus up to four scaled differences of individuals, as most mutations are, is
/// written as the mutations in C++ are. So is such a branch, if all the trials take it. That gives
/// the bits that a RowKernel would.
class PointWriter {
 public:
  /// Completes the program, with the part's `where` and `donors`, and compiles the key. A
  /// mutation passes itself.
  PointWriter(TrialProgram& program, const char* key, const FusedMutation* mutation = nullptr);

  /// A coordinate that is NaN or infinite becomes the target's.
  void write(const Brood& brood);

 private:
  struct Term {
    const double* factors;
    const Member* const* plus;
    const Member* const* minus;
  };
  struct Sum {
    const Value* base = nullptr;
    std::vector<Term> terms;  ///< none if the point has another form
  };

  void find_sums(Value* point);
  bool split_into_terms(Value* point, Sum& sum);
  /// Follows the branches that all the lanes take.
  const Sum& sum_for(Lanes lanes) const;
  template <std::size_t count>
  void write_sum(const Sum& sum, const Brood& brood, Lanes lanes) const;
  void write_rows(const Brood& brood, Lanes lanes);

  TrialProgram& program_;
  const FusedMutation* mutation_;
  WarnOnce warning_;
  Value* point_;
  std::map<const Value*, Sum> sums_;  // of the point and its branches
};

}  // namespace deft::formulas
