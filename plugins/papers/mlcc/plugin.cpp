// The parts that MLCC introduced, and those of IDE and BiDE that it builds on.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
