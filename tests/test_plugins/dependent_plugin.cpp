// It needs a library that cannot be found when it is loaded.
#include <cstdint>

extern "C" const std::uint32_t deft_plugin;

std::uint32_t version_of_dependency() { return deft_plugin; }
