// Compositions of whole algorithms.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
