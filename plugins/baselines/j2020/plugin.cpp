// The two populations of j2020.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
