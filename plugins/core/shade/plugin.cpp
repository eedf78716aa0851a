// The parameter control of JADE, SHADE, L-SHADE and jSO.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
