// The parsers, each as a function of arbitrary bytes.
#pragma once

#include <map>
#include <string>

namespace deft::test {

/// It returns whether the input was accepted. A refusal must be the documented exception: anything
/// else is a fault, and passes through.
using FuzzTarget = bool (*)(const std::string& input);

const std::map<std::string, FuzzTarget>& fuzz_targets();

}  // namespace deft::test
