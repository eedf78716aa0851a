// Compositions that divide a run in time.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
