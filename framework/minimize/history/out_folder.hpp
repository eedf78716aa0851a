// The folder of `--out`: a search resumes from it, and stores each evaluation in it.
#pragma once

#include <filesystem>
#include <optional>

#include "minimize/core/scheduler.hpp"
#include "minimize/history/history.hpp"
#include "minimize/history/kept_folders.hpp"
#include "minimize/history/summary.hpp"

namespace deft {

class OutFolder final : public EvaluationStore {
 public:
  /// Gives the scheduler the stored evaluations, and says on the standard error what it found. The
  /// problem must outlive it. Throws BadInput if the folder is that of another problem; to find
  /// that out, it may call the evaluator at a few stored points.
  OutFolder(const std::filesystem::path& folder, const ProblemFile& problem,
            const Evaluator& evaluator, Scheduler& scheduler);

  /// The folder of the first evaluation that failed, if this process has kept it.
  const std::filesystem::path& first_failure() const { return first_failure_; }

  /// Keeps what `solution_json` has given, for the report.
  void conclude(const nlohmann::ordered_json& solution);

  std::string folder_for(std::size_t number) const override;
  void add(const HistoryEntry& entry) override { history_.add(entry); }
  void flush() override { history_.flush(); }
  void keep_folder(const HistoryEntry& entry, const Search& search) override;

 private:
  History history_;
  SearchSummary summary_;
  std::optional<KeptFolders> folders_;
  std::filesystem::path first_failure_;
};

}  // namespace deft
