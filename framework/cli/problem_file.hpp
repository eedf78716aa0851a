// What checking a problem file and solving it have in common.
#pragma once

#include <memory>

#include "minimize/problem/solver.hpp"

namespace deft::cli {

/// With the file's algorithm. All three must outlive the solver. Throws BadInput.
inline std::unique_ptr<Solver> solver_for(Host& host, const Node& root, const Task& task) {
  const Node* given = root.find("algorithm");
  const Node& node = given != nullptr ? *given : host.library().fallback("algorithm", "default");
  const auto make_algorithm = [&](const Scale& scale) {
    return read_algorithm(host.registry(), host.library(), "", host.library().layers_of(node),
                          scale);
  };
  return root.blaming([&] { return std::make_unique<Solver>(task, make_algorithm); });
}

}  // namespace deft::cli
