// The examples in the reference. tests/python/test_manual.py follows the pages that have commands.
#include <doctest/doctest.h>

#include "host/support/files.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

std::string source(const std::string& path) {
  return read_file(source_dir() + "/" + path, mebibyte);
}

/// The content of each block that is fenced with this language.
std::vector<std::string> blocks_in(const std::string& text, const std::string& language) {
  const std::string fence = "```" + language + '\n';
  std::vector<std::string> blocks;
  for (auto start = text.find(fence); start != std::string::npos; start = text.find(fence, start)) {
    start += fence.size();
    blocks.push_back(text.substr(start, text.find("```", start) - start));
  }
  return blocks;
}

/// Those of the README, the tutorials and the recipes are not among them.
std::vector<std::string> blocks_of_the_reference(const std::string& language) {
  std::string text;
  for (const char* folder : {"/docs/reference", "/docs/evidence"}) {
    for (const fs::path& page : files_in(source_dir() + folder, ".md"))
      text += read_file(page, mebibyte);
  }
  return blocks_in(text, language);
}

TEST_CASE("every YAML example is valid, and the problems and algorithms run") {
  const Scratch folder;
  fs::copy(source_dir() + "/configs/problems", folder / "");
  fs::permissions(folder.write("model", "#!/bin/sh\necho 1 1\n"), fs::perms::owner_all);
  const std::string problem = folder / "pressure-vessel.yaml";
  const auto blocks = blocks_of_the_reference("yaml");
  CHECK(blocks.size() >= 15);
  for (const std::string& block : blocks) {
    const std::string file = folder.write("example.yaml", block);
    Exit exit = deft({"check", file});
    if (contains(exit.out, "a valid problem")) {
      // ngspice crashes without a home.
      exit = deft({"minimize", file, "--budget", "20"}, {.environment = {{"HOME", folder / ""}}});
    } else if (contains(exit.out, "a valid algorithm")) {
      exit = deft({"minimize", problem, "--budget", "3000", "--algorithm", file});
    }
    CHECK_MESSAGE(exit.status == 0, block, exit.err);
  }
}

TEST_CASE("the papers' algorithms are shown as they are shipped") {
  std::string shipped;
  for (const auto& entry : fs::recursive_directory_iterator(source_dir() + "/configs/papers")) {
    if (entry.path().extension() == ".yaml") shipped += read_file(entry.path(), mebibyte);
  }
  const auto blocks = blocks_in(source("docs/evidence/papers.md"), "yaml");
  CHECK(blocks.size() >= 5);
  for (const std::string& block : blocks) CHECK_MESSAGE(contains(shipped, block), block);
}

TEST_CASE("every C++ example is part of a file that is compiled and run") {
  const std::string compiled = source("tests/example_plugin/rosenbrock.cpp") +
                               source("tests/minimize/library/minimize.cpp") +
                               source("tests/minimize/library/minimizer.cpp");
  const auto blocks = blocks_of_the_reference("cpp");
  CHECK(blocks.size() >= 3);
  for (const std::string& block : blocks) CHECK_MESSAGE(contains(compiled, block), block);
  CHECK(Process({}, {.program = build_dir() + "/bin/rosenbrock"})
            .wait()
            .out.starts_with("f(1, 1) = "));
}

TEST_CASE("the catalogue is up to date; 'make docs' writes it") {
  const Exit exit = deft({"list", "--markdown"}, {.environment = {{"DEFT_PLUGIN_PATH", ""}}});
  CHECK((exit.out == source("docs/reference/parts.md")));
}

}  // namespace
}  // namespace deft::test
