// Puts a formula's points into a brood.
#pragma once

#include <vector>

#include "common/fusion.hpp"
#include "core/formulas/programs/trial_program.hpp"

namespace deft::formulas {

/// An individual plus up to four scaled differences of individuals, as most mutations are, is
/// written as the mutations in C++ are. It gives the bits that a RowKernel would.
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

  bool split_into_terms(Value* point);
  bool factors_are_finite(Lanes lanes) const;
  template <std::size_t count>
  void write_sum(const Brood& brood, Lanes lanes) const;
  void write_rows(const Brood& brood, Lanes lanes);

  TrialProgram& program_;
  const FusedMutation* mutation_;
  WarnOnce warning_;
  Value* point_;
  const Value* base_ = nullptr;
  std::vector<Term> terms_;
};

}  // namespace deft::formulas
