#include "support/folders.hpp"

namespace deft::test {

std::string build_dir() { return DEFT_BUILD_DIR; }
std::string source_dir() { return DEFT_SOURCE_DIR; }

}  // namespace deft::test
