// Where this build is. One file knows, so a compiler cache can serve the others to any checkout.
#pragma once

#include <string>

namespace deft::test {

std::string build_dir();
std::string source_dir();

}  // namespace deft::test
