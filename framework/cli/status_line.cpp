#include "cli/status_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace deft::cli {
namespace {

constexpr const char* erase_line = "\r\033[K";
constexpr std::size_t bar_width = 16;
constexpr double redraw_seconds = 0.1;
constexpr double least_log_seconds = 2;
constexpr double most_log_seconds = 300;

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

StatusLine::StatusLine()
    : on_terminal_(isatty(STDERR_FILENO) != 0), next_draw_(on_terminal_ ? 0 : least_log_seconds) {}

void StatusLine::erase() const {
  if (on_terminal_) std::fputs(erase_line, stderr);
}

double StatusLine::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void StatusLine::show(std::size_t found, std::size_t done, std::size_t total,
                      const std::string& remark) {
  // A log gets its lines further and further apart.
  next_draw_ =
      seconds() + (on_terminal_ ? redraw_seconds
                                : std::clamp(seconds() / 4, least_log_seconds, most_log_seconds));
  const std::string filled(total > 0 ? bar_width * done / total : 0, '#');
  std::string line = fmt::format("[{:.<{}}] {}/{}{}", filled, bar_width, done, total, remark);
  if (done > found && done <= total) {
    const double each = seconds() / static_cast<double>(done - found);
    line += fmt::format(", {} left", duration_text(each * static_cast<double>(total - done)));
  }
  line = on_terminal_ ? erase_line + line.substr(0, terminal_width() - 1) : line + '\n';
  std::fputs(line.c_str(), stderr);
}

std::string duration_text(double seconds) {
  if (seconds < 59.95) return fmt::format("{:.1f} s", seconds);
  const long whole = std::lround(seconds);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace deft::cli
