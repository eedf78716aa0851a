// A numbered family of benchmark problems.
#pragma once

#include <deft/part.hpp>
#include <deft/problem.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

namespace deft {

/// Where a suite's official data is published, and how to recognise it.
struct DataSource {
  std::string url;             ///< the address of an archive
  std::string archive_sha256;  ///< in hexadecimal
  /// The checksum of the files in one folder of the archive that hold only numbers, in byte order
  /// of their names: for each the name, a line feed, and the content without carriage returns.
  std::string content_sha256;
};

struct ProblemRequest {
  std::size_t function;  ///< from 1
  std::size_t dimension;
  std::optional<std::uint64_t> instance;  ///< generate the problem from this; if none, official
  std::filesystem::path data;             ///< the folder with this suite's official data
  /// Work that takes seconds calls this now and then, if it is not null. It throws if the user has
  /// asked to stop.
  void (*check_for_stop)() = nullptr;
};

/// The problem exists, but its official data has not been installed.
class [[gnu::visibility("default")]] MissingData : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// A suite has no parameters and no run; it is made with its default constructor.
class Suite : public Part {
 public:
  static constexpr const char* kind = "suite";

  virtual std::size_t functions() const = 0;

  /// Whether an experiment that lists no functions includes this one.
  virtual bool by_default(std::size_t /*function*/) const { return true; }

  /// The class that reports total the function under, such as "unimodal"; empty for none.
  virtual std::string category(std::size_t /*function*/) const { return ""; }

  virtual std::optional<DataSource> data_source() const { return std::nullopt; }

  /// Throws std::invalid_argument, with the reason, if there is no such problem.
  virtual std::unique_ptr<Problem> problem(const ProblemRequest& request) const = 0;
};

/// A Suite may derive from this too, so that reports show a name beside each function's number.
class [[gnu::visibility("default")]] FunctionNames {
 public:
  virtual ~FunctionNames() = default;

  /// A few words, such as "rotated Rastrigin". The function's number counts from 1.
  virtual std::string name_of(std::size_t function) const = 0;
};

}  // namespace deft
