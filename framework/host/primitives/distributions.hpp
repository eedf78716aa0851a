// Turns blocks of uniform numbers into other distributions, in place. A block is aligned to
// 64 bytes and holds a multiple of 16 numbers, all strictly between 0 and 1.
#pragma once

#include <span>

namespace deft {

void uniform_to_normal(std::span<double> block);
void uniform_to_cauchy(std::span<double> block);

}  // namespace deft
