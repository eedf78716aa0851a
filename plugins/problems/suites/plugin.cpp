// The benchmark suites.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
