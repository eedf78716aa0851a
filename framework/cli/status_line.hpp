// Progress on standard error: one line that is redrawn on a terminal, and in a log a new line now
// and then.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

namespace deft::cli {

class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { erase(); }

  /// Whether it is time to `show` something.
  bool due() const { return seconds() >= next_draw_; }
  /// A bar, the counts, the time left and a remark. `found` were done before the line was made.
  void show(std::size_t found, std::size_t done, std::size_t total, const std::string& remark);
  void erase() const;
  double seconds() const;

 private:
  bool on_terminal_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double next_draw_;
};

/// "4.2 s", "3 min 05 s" or "2 h 07 min"
std::string duration_text(double seconds);

}  // namespace deft::cli
