// A finished experiment, and what the program makes of it.
#pragma once

#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/process.hpp"

namespace deft::test {

/// What a command that must succeed prints.
inline std::string output_of(const std::vector<std::string>& arguments) {
  const Exit exit = deft(arguments);
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  return exit.out;
}

struct Finished {
  explicit Finished(const std::string& yaml, std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"run", folder.write("a.yaml", yaml), "--out", out});
    summary = output_of(options);
  }

  nlohmann::json table(const std::string& name) const {
    return nlohmann::json::parse(output_of({"export", out, "--format", "json", "--table", name}));
  }

  nlohmann::json compared(std::vector<std::string> more = {}) const {
    more.insert(more.begin(), {"compare", "--json", out});
    return nlohmann::json::parse(output_of(more));
  }

  Scratch folder;
  std::string out = folder / "out";
  std::string summary;
};

}  // namespace deft::test
