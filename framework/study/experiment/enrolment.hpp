// Keeps results that were made under different settings out of one store.
#pragma once

#include "study/experiment/store.hpp"

namespace deft {

/// Store::enrol with the experiment's settings and builds. If a bundled file has changed since the
/// store was made, the experiment first gets the stored definitions, and the user is told.
void enrol(Store& store, Host& host, Experiment& experiment, const Amendments& amendments = {});

/// See Store::enrol. Call it inside a transaction.
void enrol_settings(Database& database, const StoredSettings& settings, Host& host,
                    const Amendments& amendments);

}  // namespace deft
