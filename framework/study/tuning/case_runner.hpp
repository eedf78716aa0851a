// Runs candidates on the training problems, and keeps the errors so that none is run twice.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "minimize/support/workers.hpp"
#include "study/tuning/error_store.hpp"
#include "study/tuning/identity.hpp"
#include "study/tuning/tuning.hpp"

namespace deft {

/// A case is a problem, a budget and a seed. The cases are numbered from 0 without end, and go
/// through all problems and budgets in a shuffled order before any comes again.
class CaseRunner {
 public:
  struct Entry {
    const Candidate* candidate;
    std::size_t case_number;
  };

  /// Without a folder nothing is kept.
  CaseRunner(const Tuning& tuning, const std::optional<std::filesystem::path>& folder,
             std::size_t threads);

  /// An error for each entry; those up to the target count as 0. Throws Interrupted.
  std::vector<double> errors_of(std::span<const Entry> entries);

  /// Has the experiment search its own problems in the way that the training does.
  void match(Experiment& experiment) const;
  /// Differs for experiments whose runs do not belong in one store.
  std::string digest_of(const Experiment& experiment);

  /// The entries asked for so far, and those of them that were stored already.
  std::size_t spent() const { return spent_; }
  std::size_t found() const { return found_; }
  /// Called after each `errors_of`.
  std::function<void()> watch;

 private:
  struct TrainingProblem {
    const Experiment* experiment;
    const ProblemKey* key;
    std::shared_ptr<const Problem> problem;
    std::string description;
  };
  struct Job;

  Job job_for(const Entry& entry);
  std::shared_ptr<const Problem> as_stored(const std::shared_ptr<const Problem>& problem) const;
  std::string describe(const Algorithm& algorithm, const Scale& scale);
  std::string describe(const Algorithm& algorithm, const Problem& problem, std::size_t budget);
  std::string describe(const ProblemKey& key, const Problem& problem);

  Identities identities_;
  BuildFinder builds_;
  std::uint64_t seed_;
  std::vector<TrainingProblem> problems_;
  ErrorStore store_;
  Workers workers_;
  std::size_t spent_ = 0;
  std::size_t found_ = 0;
};

}  // namespace deft
