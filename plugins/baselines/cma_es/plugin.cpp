// Covariance matrix adaptation, as a strategy and as a mutation.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
