#include "study/tuning/case_runner.hpp"
#include "study/experiment/plan.hpp"

#include <fmt/format.h>

#include <atomic>
#include <exception>
#include <mutex>

#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "host/support/warning.hpp"
#include "minimize/core/search_planner.hpp"
#include "minimize/support/interruption.hpp"
#include "study/data/sha256.hpp"
#include "study/experiment/own_problem.hpp"
#include "study/experiment/single_run.hpp"

namespace deft {

struct CaseRunner::Job {
  const Algorithm& algorithm;
  const Problem& problem;
  Protocol protocol;
  std::string digest;  ///< of all that the error depends on, so stored ones never get mixed up

  std::optional<double> error() const try {
    const auto result = run_once(algorithm, problem, protocol, stop_flag());
    if (!result) return std::nullopt;
    const double error = result->summary.error;
    return protocol.target && error <= *protocol.target ? 0 : error;
  } catch (const std::exception& error) {
    throw std::runtime_error(
        fmt::format("a run failed: {}\nThe candidate: {}", error.what(), algorithm.configuration));
  }
};

CaseRunner::CaseRunner(const Tuning& tuning, const std::optional<std::filesystem::path>& folder,
                       std::size_t threads)
    : identities_(tuning.host()),
      builds_(tuning.host()),
      seed_(derive_seed(tuning.seed(), "training")),
      store_(folder),
      workers_(threads) {
  for (const Experiment& experiment : tuning.training()) {
    for (const auto& [key, given] : experiment.problems) {
      const auto problem = as_stored(given);
      problems_.push_back({&experiment, &key, problem,
                           fmt::format("{} {} {} {} {}", key.suite, key.instance_name(),
                                       key.dimension, key.function, describe(key, *problem))});
    }
  }
  Random(seed_).shuffle(std::span(problems_));
}

std::shared_ptr<const Problem> CaseRunner::as_stored(
    const std::shared_ptr<const Problem>& problem) const {
  const OwnProblem* own = as_own(*problem);
  if (own == nullptr || own->is_plain() || !store_.has_plain_searches()) return problem;
  warn(
      "this tuning began with plain searches of your problems, and continues with those. To search "
      "them as 'deft minimize' does, use another folder");
  return own->plain();
}

void CaseRunner::match(Experiment& experiment) const {
  for (auto& [key, problem] : experiment.problems) problem = as_stored(problem);
}

std::string CaseRunner::describe(const Algorithm& algorithm, const Scale& scale) {
  return identities_.of_algorithm(algorithm.configuration, scale) +
         store_.mark_of(builds_.of(algorithm));
}

/// The search of a user's problem works the algorithm's formulas out for its own scale.
std::string CaseRunner::describe(const Algorithm& algorithm, const Problem& problem,
                                 std::size_t budget) {
  const Scale plain{problem.bounds().dimension(), budget};
  std::string text = describe(algorithm, plain);
  const OwnProblem* own = as_own(problem);
  if (own == nullptr || own->is_plain()) return text;
  const Model& model = own->model();
  const Scale scale =
      scale_of(algorithm.wishes.unordered_choices ? model.space.with_choices() : model.space, model,
               own->file().settings(), budget);
  const std::string configuration = configuration_at(algorithm, scale);
  const bool is_plain = scale.parallel == 1 && scale.discrete == 0 && !scale.least_squares;
  if (is_plain && configuration == algorithm.configuration) return text;
  return text + identities_.of_algorithm(configuration, scale);
}

std::string CaseRunner::describe(const ProblemKey& key, const Problem& problem) {
  return (key.own ? identities_.of_problem(as_own(problem)->definition()) : "") +
         store_.mark_of(builds_.of(key, problem));
}

std::string CaseRunner::digest_of(const Experiment& experiment) {
  std::string all = fmt::format("{} {}", experiment.seed, experiment.target.value_or(-1));
  for (const auto& entry : experiment.setups) all += fmt::format(" {}", entry.second.budget);
  for (const auto& [dimension, setup] : experiment.setups) {
    for (const Algorithm& algorithm : setup.algorithms)
      all += describe(algorithm, {dimension, setup.budget});
  }
  for (const auto& [key, problem] : experiment.problems) all += describe(key, *problem);
  return sha256(all);
}

CaseRunner::Job CaseRunner::job_for(const Entry& entry) {
  const auto& [experiment, key, problem, description] =
      problems_[entry.case_number % problems_.size()];
  const Protocol protocol{.budget = experiment->setups.at(key->dimension).budget,
                          .seed = derive_seed(seed_, entry.case_number),
                          .target = experiment->target,
                          .dynamics = false,
                          .epsilon = epsilon_for(*problem)};
  const Algorithm& algorithm = entry.candidate->algorithms.at({key->dimension, protocol.budget});
  return {algorithm, *problem, protocol,
          sha256(fmt::format("{} {} {} {} {}", describe(algorithm, *problem, protocol.budget),
                             description, protocol.budget, protocol.seed,
                             protocol.target.value_or(-1)))};
}

std::vector<double> CaseRunner::errors_of(std::span<const Entry> entries) {
  std::vector<double> errors(entries.size());
  std::vector<std::pair<std::size_t, Job>> jobs;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    Job job = job_for(entries[i]);
    if (const auto stored = store_.find(job.digest)) {
      errors[i] = *stored;
    } else {
      jobs.emplace_back(i, std::move(job));
    }
  }
  std::mutex mutex;
  std::atomic<std::size_t> next = 0;
  // Unlike `each`, this also keeps a costly problem's points to the one thread that was asked for.
  workers_.repeat([&] {
    const std::size_t k = next++;
    if (k >= jobs.size()) return false;
    const auto& [index, job] = jobs[k];
    if (const auto error = stop_flag() ? std::nullopt : job.error()) {
      const std::scoped_lock lock(mutex);
      errors[index] = *error;
      store_.add(job.digest, *error);
    }
    return true;
  });
  if (stop_flag()) throw Interrupted("interrupted. The same command continues.");
  spent_ += entries.size();
  found_ += entries.size() - jobs.size();
  if (watch) watch();
  return errors;
}

}  // namespace deft
