// The entry of a plugin from a later release, of which only the first field can be understood.
#include <cstdint>

extern "C" const std::uint32_t deft_plugin = 999;
