// Keeps results that were made under different settings out of one store.
#pragma once

#include "study/experiment/store.hpp"

namespace deft {

/// Store::enrol with the experiment's settings and builds.
void enrol(Store& store, Host& host, const Experiment& experiment,
           const Amendments& amendments = {});

/// See Store::enrol. Call it inside a transaction.
void enrol_settings(Database& database, const StoredSettings& settings, Host& host,
                    const Amendments& amendments);

}  // namespace deft
