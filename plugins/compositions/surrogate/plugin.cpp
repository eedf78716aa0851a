// A surrogate model, which spares evaluations.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
