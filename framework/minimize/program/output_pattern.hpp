// Finding one number in what a program has written.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "host/config/node.hpp"

namespace deft {

/// The key `file` of a mapping, which a program writes in its folder. It is empty without the key.
/// Throws BadInput.
std::filesystem::path file_in_folder(const Node& node);

/// Programs repeat a figure as they converge, so the last place with the label or pattern counts.
class OutputPattern {
 public:
  /// From a mapping with `file`, and `label` or `pattern`. Throws BadInput.
  explicit OutputPattern(const Node& node);

  /// In the evaluation's folder; empty for standard output.
  const std::filesystem::path& file() const { return file_; }
  /// Throws std::runtime_error, naming what the text lacks.
  double number_from(std::string_view text) const;

 private:
  class Pattern;

  std::filesystem::path file_;
  std::string sought_;                      // for messages
  std::shared_ptr<const Pattern> pattern_;  // without one, the last line is the number
};

}  // namespace deft
