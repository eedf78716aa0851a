// What checking a problem file and solving it have in common.
#pragma once

#include <memory>

#include "minimize/solver/solver.hpp"

namespace deft::cli {

/// With the file's algorithm. All three must outlive the solver. Throws BadInput.
inline std::unique_ptr<Solver> solver_for(Host& host, const Node& root, const ProblemFile& task,
                                          std::size_t workers = 1) {
  const auto maker_of = [&host](const Node& node) {
    return [&host, &node](const Scale& scale) {
      return read_algorithm(host.registry(), host.library(), "", host.library().layers_of(node),
                            scale);
    };
  };
  Library& library = host.library();
  const Node* given = root.find("algorithm");
  const Algorithms algorithms{
      maker_of(given != nullptr ? *given : library.fallback("algorithm", "auto")),
      maker_of(library.file_of(scalar_node("", library.folder() / "spare.yaml")))};
  return root.blaming([&] { return std::make_unique<Solver>(task, algorithms, workers); });
}

}  // namespace deft::cli
