// Local searches from NLopt.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
