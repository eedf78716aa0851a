// The key by which a strategy asks for the centre of its points as the result under noise.
#pragma once

#include <deft/part.hpp>

namespace deft::parameter {

inline Parameter under_noise() {
  return choice("under_noise", {"race", "centre"},
                "with noise: true, centre makes the middle of the recent points the favourite in a "
                "shorter race for the result");
}

}  // namespace deft::parameter
