// The table that a user's program writes, interpolated at the data's rows.
#pragma once

#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/fit/data_file.hpp"

namespace deft {

class SimulatedTable {
 public:
  /// From the key `table` of an objective. Throws BadInput.
  explicit SimulatedTable(const Node& node);

  /// The column that it shares with the data.
  const std::string& along() const { return along_; }

  /// Reads these columns from the table's text, and interpolates each linearly at the data's rows.
  /// One that the table lacks is empty if the data has it. Throws std::runtime_error for any other
  /// fault, which fails the point.
  std::vector<std::vector<double>> at_rows(std::string text, const std::vector<std::string>& names,
                                           const FitData& data) const;

 private:
  std::string name_;  // for messages
  std::string along_;
  TableFormat format_;
};

}  // namespace deft
