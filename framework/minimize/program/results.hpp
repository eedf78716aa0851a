// Where a program's value, outputs and table are.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/program/output_pattern.hpp"

namespace deft {

/// Those without a pattern of their own are the last line of standard output, in order.
class Results {
 public:
  /// From the keys `value`, `outputs` and `table`. A value that is a formula or a fit is left at 0.
  /// Throws BadInput.
  explicit Results(const Node& objective);

  const std::vector<std::string>& outputs() const { return outputs_; }
  std::vector<std::filesystem::path> files() const;
  bool has_patterns() const;

  /// Throws std::runtime_error, naming what is missing.
  void read(std::string_view output, const std::filesystem::path& folder,
            std::span<double> numbers) const;
  /// The table's text, which is empty if there is to be none. Throws as `read` does.
  std::string table(std::string_view output, const std::filesystem::path& folder) const;

 private:
  std::vector<std::string> outputs_;
  std::size_t first_ = 0;                               // 1 if the value is a formula or a fit
  std::vector<std::optional<OutputPattern>> patterns_;  // the value's, and then the outputs'
  std::optional<std::filesystem::path> table_;          // it is empty for standard output
};

}  // namespace deft
