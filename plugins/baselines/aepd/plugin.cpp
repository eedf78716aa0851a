// Auto-enhanced population diversity.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
