// The parts that HMJCDE introduced, and the pool of F and CR that it takes from CoDE.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
