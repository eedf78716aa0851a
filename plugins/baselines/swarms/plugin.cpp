// The swarm algorithms that DE papers compare themselves with.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
