// The parts of jDE, rank-jDE, SinDE, ODE, SaDE and EPSDE.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
