// The failures that have an exit status of their own. Any other exception means 1.
#pragma once

#include <stdexcept>

namespace deft {

/// The user's file, argument or environment is at fault. Exit status 2.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The user asked the program to stop. Exit status 130.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace deft
