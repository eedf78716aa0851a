// General compositions, whose children are strategies that share one population.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
