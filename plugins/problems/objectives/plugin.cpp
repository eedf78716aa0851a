// Objectives for problem files.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
