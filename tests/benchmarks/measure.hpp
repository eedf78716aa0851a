// Timing, and the lines of the benchmark's table.
#pragma once

#include <sched.h>

#include <chrono>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "host/config/algorithm_reader.hpp"
#include "support/folders.hpp"

namespace deft::bench {

using test::build_dir;
using test::source_dir;

template <class Work>
double seconds_of(const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The least of each contender's times, since other load on the machine only adds. They take turns,
/// so that a change in its pace touches all alike.
std::vector<double> side_by_side(const std::vector<std::function<double()>>& contenders,
                                 int rounds);

/// A contender that gives the nanoseconds of an evaluation, over one run. The algorithm is YAML.
std::function<double()> timer(const std::string& algorithm, const std::string& suite,
                              std::size_t function, const Scale& scale);

double geometric_mean(const std::vector<double>& values);

/// While it exists, this thread and the processes that it starts stay on one core. Cores can differ
/// in speed.
class OneCore {
 public:
  OneCore();
  OneCore(const OneCore&) = delete;
  OneCore& operator=(const OneCore&) = delete;
  ~OneCore();

 private:
  cpu_set_t before_{};
};

/// Print one line: what was measured, the figures behind a ratio, the ratio, and its target.
void at_least(const std::string& what, const std::string& figures, double ratio, double target);
void at_most(const std::string& what, const std::string& figures, double ratio, double target);
void no_target(const std::string& what, const std::string& figures, double ratio);

/// What a script of this folder prints in the virtual environment of `make bench`, which has the
/// peers from PyPI: DEFT_VENV, or else venv/ in the build folder. It can import the deft built
/// here.
std::string run_python(const std::string& script, std::vector<std::string> arguments);

/// A constant of this type, at namespace scope, adds a section to the benchmark.
struct Section {
  Section(const char* name, void (*run)()) noexcept;
};

}  // namespace deft::bench
