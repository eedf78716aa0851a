// One line on standard error, redrawn in place. It is silent unless that is a terminal.
#pragma once

#include <chrono>

#include "experiment/runner.hpp"

namespace deft::cli {

class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  /// Erases the line.
  ~ProgressBar();

  void show(const Progress& progress);
  double seconds() const;

 private:
  bool visible_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_draw_ = 0;
};

/// "4.2 s", "3 min 05 s" or "2 h 07 min"
std::string duration_text(double seconds);

}  // namespace deft::cli
