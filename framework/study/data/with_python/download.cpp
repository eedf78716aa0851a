#include "study/data/download.hpp"

#include <stdexcept>

#include "minimize/support/python_helper.hpp"

namespace deft {

std::string download(const std::string& url, std::size_t limit) try {
  return run_python_helper({"download", std::to_string(limit), url}, "");
} catch (const std::length_error&) {
  throw std::runtime_error("cannot download " + url + ": it is far larger than expected");
} catch (const std::invalid_argument& error) {
  throw std::runtime_error("cannot download " + url + ": " + error.what());
}

}  // namespace deft
