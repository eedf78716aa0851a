// The parts that RHRMDE introduced.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
