// The parts of L-SRTDE, and what RDEx and RDE26 add to them.
#include <deft/plugin.hpp>

DEFT_PLUGIN;
