#include "minimize/history/out_folder.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "host/support/warning.hpp"
#include "minimize/problem/problem_file.hpp"

namespace deft {
namespace {

/// Those that ended the history are taken for the fault of the program, and not of the points.
std::size_t failures_to_try_again(std::span<const Attempt> attempts, const Search& search) {
  FailureStreak streak(search.settings().stop, search.model().space.free_variables());
  for (const Attempt& attempt : attempts) {
    for (const HistoryEntry& entry : attempt) streak.note(!entry.evaluation.error.empty());
  }
  return streak.is_too_long() || !streak.has_worked() ? streak.length() : 0;
}

void warn_of_unused_starts(std::span<const Attempt> attempts, const Model& model) {
  std::set<Coordinates> missing(model.starts.begin(), model.starts.end());
  std::erase_if(missing, [&](const Coordinates& x) { return model.skipped(x).has_value(); });
  for (const HistoryEntry* entry : by_number(attempts)) missing.erase(entry->x);
  if (missing.empty()) return;
  warn(fmt::format(
      "{} of the starts will not be evaluated, since the stored search is over; raise the budget",
      missing.size()));
}

}  // namespace

OutFolder::OutFolder(const std::filesystem::path& folder, const ProblemFile& problem,
                     const Evaluator& evaluator, Scheduler& scheduler)
    : history_(folder, problem, evaluator), summary_(folder) {
  const std::size_t tried_again = failures_to_try_again(history_.attempts(), scheduler.search());
  history_.take_back(tried_again);
  const bool same_points = scheduler.resume(history_.attempts(), !history_.is_widened(), evaluator);
  const Search& search = scheduler.search();
  if (!same_points && !search.done()) history_.begin_attempt();
  if (problem.evaluator() != nullptr && problem.evaluator()->has_folders()) {
    folders_.emplace(folder).drop_failures_after(search.tally().failures);
  }
  scheduler.store_in(*this);
  summary_.describe(problem);
  if (same_points || !search.done()) summary_.describe(search);
  summary_.write();

  if (search.tally().evaluations > 0) {
    fmt::print(stderr, "{} evaluations were stored already.{}\n", search.tally().evaluations,
               same_points ? ""
                           : " The settings or the release have changed, so the best of them start "
                             "a new search with the rest of the budget.");
  }
  if (tried_again > 0) {
    fmt::print(stderr, "The last {} had all failed, and are tried again.\n", tried_again);
  }
  if (search.done()) warn_of_unused_starts(history_.attempts(), search.model());
}

void OutFolder::conclude(const nlohmann::ordered_json& solution) {
  summary_.set_result(solution);
  summary_.write();
}

std::string OutFolder::folder_for(std::size_t number) const {
  return folders_ ? folders_->folder_for(number).string() : "";
}

void OutFolder::keep_folder(const HistoryEntry& entry, const Search& search) {
  if (!folders_) return;
  if (entry.evaluation.error.empty()) {
    if (search.is_best(entry.number)) folders_->keep_as_best(entry.number);
    return;
  }
  auto kept = folders_->keep_as_failure(entry.number, search.tally().failures);
  if (search.tally().failures == 1) first_failure_ = std::move(kept);
}

}  // namespace deft
