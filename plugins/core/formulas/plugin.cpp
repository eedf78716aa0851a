// Parts that are written as formulas in YAML.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
