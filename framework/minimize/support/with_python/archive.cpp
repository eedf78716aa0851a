#include "minimize/support/archive.hpp"

#include "minimize/support/python_helper.hpp"

namespace deft {

// For each file the helper prints its path and its size, each followed by a zero byte, and then
// its content.
std::vector<PackedFile> unpack(std::string_view bytes, std::size_t limit, std::string_view only) {
  const std::string output =
      run_python_helper({"unpack", std::to_string(limit), std::string(only)}, bytes);
  std::vector<PackedFile> files;
  for (std::size_t at = 0; at < output.size();) {
    const std::string path = &output.at(at);
    const std::string size = &output.at(at += path.size() + 1);
    files.push_back({path, output.substr(at += size.size() + 1, std::stoul(size))});
    at += files.back().content.size();
  }
  return files;
}

}  // namespace deft
