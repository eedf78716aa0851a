// Results from any sources, gathered for comparison.
#pragma once

#include <deft/rulebook.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "study/analysis/scores.hpp"
#include "study/analysis/source.hpp"

namespace deft {

/// The results of one algorithm on one problem.
struct Series {
  struct Entry {
    RunSummary summary;  ///< as it came
    double error;        ///< 0 if it is small enough
    double tied;         ///< equal to the errors of this problem that count as tied with it
  };

  /// By instance, if several are pooled, and the number of the run.
  std::map<std::pair<std::uint64_t, std::size_t>, Entry> runs;
  std::optional<Reported> reported;  ///< in place of runs
  std::size_t budget = 0;            ///< from a table: the most evaluations of any run
  std::shared_ptr<const Store> store;
  decltype(Source::traces) traces;

  Sample errors() const;
  /// The errors for ranks and tests.
  Sample sample() const;
  bool has_details() const { return store || traces; }
  /// Whether the details are exact at each thousandth of the budget.
  bool has_curves() const;
  /// In the order of the runs.
  std::vector<RunDetails> details() const;
};

struct StudyOptions {
  enum class Pooling { never, where_official, always };

  /// Errors up to this count as 0. By default it is the greatest target of the stores, and at least
  /// 1e-8 if there is another source.
  std::optional<double> zero{};
  /// The error of a successful run. By default it is the suite's, or the stores' target if greater.
  std::optional<double> success{};
  bool strict = false;  ///< errors that agree to 12 digits still differ
  /// Whether the numbered instances of a function count as more runs of one problem.
  Pooling pooling = Pooling::where_official;
  /// If there are any, only these algorithms count, and in this order. See `names_matching`.
  std::vector<std::string> only{};
  std::vector<std::string> without{};
  bool warns_if_incomplete = true;  ///< whether a store's missing runs get a warning
};

class Study {
 public:
  /// The instance of a problem that stands for several.
  static constexpr std::uint64_t pooled = std::numeric_limits<std::uint64_t>::max();

  using Field = std::map<std::string, Series>;

  /// Where sources have one algorithm's name on one problem, they stay apart as "name (source)".
  /// The host must outlive it. Throws BadInput if a source has no result.
  Study(const Host& host, const std::vector<Source>& sources, const StudyOptions& options = {});

  const Host& host() const { return host_; }
  /// In the order of the sources and their files.
  const std::vector<std::string>& algorithms() const { return algorithms_; }
  const std::map<ProblemKey, Field>& problems() const { return problems_; }
  /// Under the names of this study.
  const std::vector<Timing>& timings() const { return timings_; }
  /// What a reader must know, such as that an experiment is incomplete.
  const std::vector<std::string>& warnings() const { return warnings_; }

  double zero() const { return zero_; }
  /// Errors that differ by no more than this share are tied.
  double tolerance() const { return options_.strict ? 0 : 1e-12; }
  const Rulebook& rulebook(const ProblemKey& problem) const {
    return *rulebooks_.at(problem.suite);
  }
  /// The error of a successful run; none for a user's problem whose optimum is unknown.
  std::optional<double> success_for(const ProblemKey& problem) const;
  bool is_constrained(const ProblemKey& problem) const;
  /// "official", "own", a number, or ranges such as "1-15".
  std::string instance_of(const ProblemKey& problem) const;

  double floored(double error) const { return std::abs(error) <= zero_ ? 0 : error; }
  /// The tied errors at the thousandths of the budget.
  Curve curve(const ProblemKey& problem, const RunDetails& run, std::size_t budget) const;

 private:
  using Names = std::map<std::string, std::string>;  // this study's, by a source's in lower case

  bool pools(const ProblemKey& problem);
  Series& series_for(ProblemKey problem, const std::string& name,
                     const std::vector<std::size_t>& instances = {});
  void gather(const std::vector<Source>& sources);
  void leave_out_algorithms();
  void add(const Source& source, const Names& names);
  void add_store(const Source& source, const Names& names);
  void warn_of_negative_errors(const Source& source);
  void find_ties();

  const Host& host_;
  StudyOptions options_;
  double zero_ = 0;
  double stop_ = 0;  // the greatest target of the stores
  std::vector<std::string> algorithms_;
  std::map<ProblemKey, Field> problems_;
  std::map<ProblemKey, Ties> ties_;
  std::map<std::string, std::shared_ptr<const Rulebook>> rulebooks_;
  std::map<std::string, std::string> definitions_;  // of own problems
  /// The pooled ones, by suite and dimension.
  std::map<std::pair<std::string, std::size_t>, std::set<std::size_t>> instances_;
  std::vector<Timing> timings_;
  std::vector<std::string> warnings_;
};

/// The names that the pattern stands for, in any letter case. A star at its end stands for any
/// text, unless a name is just that. Throws BadInput if there is none.
std::vector<std::string> names_matching(const std::string& pattern,
                                        const std::vector<std::string>& names);

/// "1, 4-6"
std::string as_ranges(const std::vector<std::size_t>& numbers);

}  // namespace deft
