#include <fmt/format.h>

#include "cli/commands.hpp"
#include "study/schema/file_schema.hpp"

namespace deft::cli {

void print_schema(Host& host, const std::vector<std::string>& plugins) {
  for (const std::string& plugin : plugins) host.registry().load(plugin);
  fmt::print("{}", json_schema(host));
}

}  // namespace deft::cli
