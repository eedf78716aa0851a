// Reads YAML into Nodes, with aliases and merge keys expanded, and writes it.
#pragma once

#include <filesystem>
#include <string>

#include "host/config/node.hpp"

namespace deft {

/// These read a file or a text. If it is not valid, they throw BadInput with the line.
Node read_yaml(const std::filesystem::path& file);
Node parse_yaml(const std::string& text, const std::filesystem::path& file = {});

/// Text that parses to the same tree.
std::string to_yaml(const Node& node);

}  // namespace deft
