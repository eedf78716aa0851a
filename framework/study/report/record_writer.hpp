// Prints rows as CSV, or as a JSON array of objects.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace deft {

enum class RecordFormat { csv, json };

class RecordWriter {
 public:
  RecordWriter(RecordFormat format, const std::vector<std::string>& columns);

  /// The fields come from `spelled`.
  void write(std::vector<std::string> fields);
  void finish() const;

  std::string spelled(const std::string& text) const;
  static std::string spelled(std::size_t count) { return std::to_string(count); }
  /// It reads back exactly.
  std::string spelled(double number) const;
  std::string spelled(std::optional<double> number) const;

 private:
  bool json_;
  std::vector<std::string> keys_;
  const char* separator_ = "";
};

}  // namespace deft
