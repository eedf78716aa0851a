// Keeps results that were made under different settings out of one store.
#pragma once

#include "study/experiment/store.hpp"

namespace deft {

/// See Store::enrol. Call it inside a transaction.
void enrol_settings(Database& database, const StoredSettings& settings,
                    const Store::Refresh& refresh);

}  // namespace deft
