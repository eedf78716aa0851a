// The part of the schema that comes from the declarations of the loaded parts.
#pragma once

#include "host/config/host.hpp"
#include "study/schema/shapes.hpp"

namespace deft::schema {

/// There is a definition for each kind of part, under the kind's name. `algorithm` is a child of a
/// composition that runs whole algorithms, `algorithm-name` is a name or a path, and `part-file` is
/// a file that holds one part.
Json part_definitions(Host& host);

/// The keys of an algorithm's mapping.
Form algorithm_form();

}  // namespace deft::schema
