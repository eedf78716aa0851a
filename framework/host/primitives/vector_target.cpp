#include "host/primitives/vector_target.hpp"

#include <hwy/targets.h>

#include <array>

namespace deft {
namespace {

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

void use_vector_target(VectorTarget target) {
  current() = target;
  const std::int64_t wide = target < VectorTarget::avx512 ? HWY_AVX3 | HWY_AVX3_DL : 0;
  hwy::DisableTargets(wide | (target < VectorTarget::avx2 ? HWY_AVX2 : 0));
  hwy::GetChosenTarget().Update(hwy::SupportedTargets());
}

}  // namespace deft
