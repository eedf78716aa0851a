// The parts that MCDE introduced.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
