// What the competition behind a suite prescribes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace deft {

/// The rules for one dimension. An experiment follows them in whatever its file leaves out.
struct Rules {
  enum class Ranking {
    none,
    /// Half the score is for best errors and half for the ranks of mean errors.
    by_errors,
    /// Runs are ordered by their evaluations to `success`, or else by their final errors. So a
    /// result file ends with a row of those evaluations, and has no error below `success`.
    by_runs,
  };

  /// How an algorithm's own time is measured.
  struct Timing {
    std::size_t function = 0;           ///< for T1 and T2; 0 if none is named
    std::size_t evaluations = 200'000;  ///< how often that function is evaluated
    std::size_t passes = 1'000'000;     ///< how often the loop of T0 runs
  };

  std::size_t budget = 0;                  ///< 0 if the experimenter chooses
  std::size_t runs = 0;                    ///< on each instance; 0 if the experimenter chooses
  std::vector<std::uint64_t> instances{};  ///< if numbered instances are the official ones
  double success = 1e-8;                   ///< the error that a successful run reaches
  Ranking ranking = Ranking::none;
  double weight = 1;  ///< this dimension's weight in the ranking
  Timing timing{};
};

/// A Suite may derive from this too.
class [[gnu::visibility("default")]] Rulebook {
 public:
  virtual ~Rulebook() = default;

  /// The dimensions in which the competition poses the function, in ascending order.
  virtual std::vector<std::size_t> dimensions(std::size_t function) const = 0;

  /// The rules for a dimension, which need not be one of the competition's.
  virtual Rules rules(std::size_t dimension) const = 0;

  /// The evaluations after which a result file gives the error, ascending, from 1 to the budget.
  /// None if the competition has no such file.
  virtual std::vector<std::size_t> checkpoints(std::size_t /*dimension*/, std::size_t /*budget*/)
      const {
    return {};
  }

  /// Whether this file of the official data is in use. DataSource::content_sha256 covers no other.
  virtual bool reads(const std::string& /*file*/) const { return true; }
};

}  // namespace deft
