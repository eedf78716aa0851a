// Parts that belong to a call from Python, and so cannot come from a plugin's file.
#pragma once

#include <deft/part.hpp>

#include <cstdint>

#include "host/config/host.hpp"

namespace deft::python {

/// While this lives, `{type: python, fingerprint: KEY}` stands for the part, which is a strategy, a
/// selection or an objective. The key is below 2^53, and no other part has it.
class RegisteredPart {
 public:
  RegisteredPart(std::uint64_t key, Part& part);
  RegisteredPart(const RegisteredPart&) = delete;
  RegisteredPart& operator=(const RegisteredPart&) = delete;
  ~RegisteredPart();

 private:
  std::uint64_t key_;
};

/// Gives the host the parts of the type `python`, by loading this module as a plugin.
void offer_registered_parts(Host& host);

}  // namespace deft::python
