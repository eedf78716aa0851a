// The bundled algorithm files of deft 0.1.0, whose stores (formats 1 and 2) hold no definitions.
// Later stores do, so this copy never changes or grows.
#pragma once

#include "host/config/library.hpp"

namespace deft {

/// Today's library, in which the files that deft 0.1.0 had are as they were then.
Library released_library(const Library& today);

}  // namespace deft
