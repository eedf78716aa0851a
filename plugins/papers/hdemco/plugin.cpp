// The parts that HDEMCO introduced.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
