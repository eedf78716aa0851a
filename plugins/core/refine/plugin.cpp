// Local searches: those of NLopt, one for least squares, one along each axis, and Newton's method
// for constraints.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
