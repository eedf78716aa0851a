// Works a formula out while the file is loaded, to tell the user what it would do in a run.
#pragma once

#include "core/formulas/batch_program.hpp"

namespace deft::formulas {

/// A program over a copy of the run, with random numbers of its own, so that it disturbs nothing.
class Preview {
 public:
  Preview(const Run& real, std::size_t lanes)
      : run_{real.bounds, random_,    real.dimension,     real.budget,
             real.seats,  real.seats, real.min_population},
        program_(run_, lanes) {
    run_.generation = 1;
  }

  Run& run() { return run_; }
  BatchProgram& program() { return program_; }

 private:
  Random random_{0};
  Run run_;
  BatchProgram program_;
};

}  // namespace deft::formulas
