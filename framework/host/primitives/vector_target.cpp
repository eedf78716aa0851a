#include "host/primitives/vector_target.hpp"

#include <hwy/targets.h>

#include <array>
#include <cstdint>

namespace deft {
namespace {

/// Highway's better targets have lower bits, and its releases keep adding to them.
constexpr std::int64_t wider_than_avx2 = HWY_AVX2 - 1;

VectorTarget& current() {
  static VectorTarget target = available_vector_targets().back();
  return target;
}

}  // namespace

VectorTarget vector_target() { return current(); }

std::string_view name_of(VectorTarget target) {
  constexpr std::array names{"baseline", "avx2", "avx512"};
  return names.at(static_cast<std::size_t>(target));
}

const std::vector<VectorTarget>& available_vector_targets() {
  static const std::vector<VectorTarget> targets = [] {
    std::vector<VectorTarget> found{VectorTarget::baseline};
    const std::int64_t supported = hwy::SupportedTargets();
    if ((supported & HWY_AVX2) != 0) found.push_back(VectorTarget::avx2);
    if ((supported & HWY_AVX3) != 0) found.push_back(VectorTarget::avx512);
    return found;
  }();
  return targets;
}

VectorTarget kernel_target() {
  const std::int64_t supported = hwy::SupportedTargets();
  if ((supported & wider_than_avx2) != 0) return VectorTarget::avx512;
  return (supported & HWY_AVX2) != 0 ? VectorTarget::avx2 : VectorTarget::baseline;
}

void use_vector_target(VectorTarget target) {
  current() = target;
  constexpr std::array<std::int64_t, 3> too_wide{HWY_AVX2 | wider_than_avx2, wider_than_avx2, 0};
  hwy::DisableTargets(too_wide.at(static_cast<std::size_t>(target)));
  hwy::GetChosenTarget().Update(hwy::SupportedTargets());
}

}  // namespace deft
