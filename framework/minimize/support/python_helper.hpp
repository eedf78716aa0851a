// A wheel leaves downloading and unpacking to Python's standard library. So it carries neither
// OpenSSL and libcurl, which would get no security updates there, nor libarchive, which needs
// OpenSSL.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace deft {

/// The interpreter: the one in the variable DEFT_PYTHON, or else python3. The Python package sets
/// it when it is imported.
std::string& helper_interpreter();

/// Runs the package's _helper.py and returns its output. Throws std::length_error if that reports
/// too much data, and std::invalid_argument with any other cause of failure.
std::string run_python_helper(const std::vector<std::string>& arguments, std::string_view input);

}  // namespace deft
