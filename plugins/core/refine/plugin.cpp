// Local searches: those of NLopt, one along each axis, and Newton's method for constraints.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
