// libFuzzer's entry. DEFT_FUZZ names the target; see docs/development.md.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const char* name = std::getenv("DEFT_FUZZ");
  static const auto target = deft::test::fuzz_targets().at(name != nullptr ? name : "settings");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
