// The parameter control of JADE, SHADE and L-SHADE.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
