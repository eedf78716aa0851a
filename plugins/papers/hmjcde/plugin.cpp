// The parts that HMJCDE introduced, and those of CoDE that it builds on.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
