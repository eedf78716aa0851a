// The textbook parts of differential evolution.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
