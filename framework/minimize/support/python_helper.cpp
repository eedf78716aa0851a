#include "minimize/support/python_helper.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "host/config/host.hpp"
#include "host/support/text.hpp"
#include "minimize/program/program.hpp"

namespace deft {

std::string& helper_interpreter() {
  const char* chosen = std::getenv("DEFT_PYTHON");
  static std::string interpreter = chosen != nullptr && *chosen != 0 ? chosen : "python3";
  return interpreter;
}

std::string run_python_helper(const std::vector<std::string>& arguments, std::string_view input) {
  const std::filesystem::path python = find_executable(helper_interpreter(), "/");
  std::vector<std::string> words{python.string(), "-I", (installation() / "_helper.py").string()};
  words.insert(words.end(), arguments.begin(), arguments.end());
  Program helper({python, std::move(words), "/"}, SIZE_MAX / 4);
  helper.send(std::string(input), true);
  helper.wait(Program::Seconds(HUGE_VAL), [] { return false; });
  const std::string ending = helper.ending().value_or("it did not end");
  if (ending.empty()) return std::move(helper.output);
  const std::string cause(trimmed(helper.errors));
  if (cause == "too large") throw std::length_error(cause);
  throw std::invalid_argument(cause.empty() ? "Python failed: " + ending : cause);
}

}  // namespace deft
