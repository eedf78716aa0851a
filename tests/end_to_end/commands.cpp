// The commands that store nothing.
#include <doctest/doctest.h>

#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace deft::test {
namespace {

void refuses(const std::vector<std::string>& arguments, const std::string& message,
             const Launch& launch = {}) {
  const Exit exit = deft(arguments, launch);
  CHECK(exit.status == 2);
  CHECK_MESSAGE(contains(exit.err, message), exit.err);
}

TEST_CASE("eval prints a value a line, bias included") {
  const std::vector<std::string> sphere{"eval", "classic/1", "--dimension", "2"};
  CHECK(deft(sphere, {"\xef\xbb\xbf"
                      "3 4\r\n\n1,2\n  1.5,\t-2e0 \n0;+1"})
            .out == "25\n5\n6.25\n1\n");
  CHECK(deft({"eval", "Classic/F11", "--dimension", "1"}, {"0"}).out == "-1\n");
  const std::vector<std::string> noisy{"eval", "classic/14", "--dimension", "1"};
  CHECK(deft(noisy, {"1"}).out != "1\n");
  CHECK(deft({"eval", "classic/14", "--dimension", "1", "--no-noise"}, {"1"}).out == "1\n");
  refuses(sphere, "line 2 of the input: expected 2 numbers, found 3", {"1 2\n1 2 3"});
  refuses(sphere, "found '1,5'", {"1,5 2,5"});
  refuses(sphere, "found 'nan'", {"nan 1"});
  refuses({"eval", "classic/33", "--dimension", "2"}, "from 1 to 32");
  refuses({"eval", "cec2017/1", "--dimension", "10"}, "deft data fetch");
}

TEST_CASE("check tells experiments from algorithms, and only warns of missing data") {
  const Exit official = deft({"check", DEFT_SOURCE_DIR "/configs/experiments/cec2017.yaml"});
  CHECK(official.status == 0);
  CHECK(contains(official.out, "1479 runs"));
  CHECK(contains(official.err, "deft data fetch"));
  CHECK(contains(deft({"check", DEFT_SOURCE_DIR "/configs/algorithms/mcde.yaml"}).out,
                 "valid algorithm"));
  const Scratch folder;
  refuses({"check", folder.write("a.yaml", "population: 3")}, "a.yaml:1: population: ");
  refuses({"check", folder / "absent.yaml"}, "No such file");
  refuses({"check", folder / "."}, "Is a directory");
}

TEST_CASE("list names everything, and explain describes it") {
  const std::string listed = deft({"list"}).out;
  for (const std::string& name : library().names()) CHECK(contains(listed, "\n  " + name + " "));
  for (const PartType* type : registry().all())
    CHECK(contains(listed, "\n  " + type->description.name + " "));
  const std::string jade = deft({"explain", "JADE"}).out;
  CHECK(contains(jade, "jade (algorithm"));
  CHECK(contains(jade, "jade (adaptation"));
  CHECK(contains(jade, "Zhang and Sanderson"));
  CHECK(contains(jade, "takes a number from 0 to 1"));
  refuses({"explain", "binomal"}, "did you mean 'binomial'?");
}

TEST_CASE("a wrong command line has exit status 2") {
  refuses({}, "Usage");
  refuses({"rnu"}, "did you mean 'run'?");
  refuses({"run", "a.yaml"}, "--out");
  refuses({"export", "/nonexistent"}, "holds no results");
  refuses({"export", ".", "--format", "xls"}, "unknown format");
  refuses({"list"}, "DEFT_VECTOR", {.environment = {{"DEFT_VECTOR", "avx9"}}});
  CHECK(deft({"--version"}).out == "deft " DEFT_VERSION "\n");
}

TEST_CASE("a library that cannot serve as a plugin is named, with the cause") {
  const auto from = [](const std::string& folder) {
    return Launch{.environment = {{"DEFT_PLUGIN_PATH", folder}}};
  };
  refuses({"list"}, "built for interface version 999",
          from(DEFT_BUILD_DIR "/tests/plugins/future"));
  const Scratch folder;
  for (const char* name : {"twice", "other"}) fs::create_directory(folder / name);
  fs::copy(DEFT_BUILD_DIR "/lib/deft/shade.so", folder / "twice");
  fs::copy(DEFT_BUILD_DIR "/lib/libdeft.so", folder / "other");
  folder.write("text/notes.so", "text");
  refuses({"list"}, "is already offered by", from(folder / "twice"));
  refuses({"list"}, "it is no deft plugin", from(folder / "other"));
  refuses({"list"}, "notes.so", from(folder / "text"));
}

TEST_CASE("reproduce compares with the figures beside an experiment") {
  const Scratch folder;
  const std::string paper = folder.write("paper.yaml",
                                         "{algorithms: [jade], problems: [{suite: classic, "
                                         "functions: [1, 2, 14], dimensions: [5, 9]}]}");
  folder.write("paper.csv", "dimension,function,runs,mean,std\n5,1,9,0,0\n5,2,9,7,0\n5,14,9,0,0\n");
  const Exit exit =
      deft({"reproduce", paper, "--dimension", "5", "--runs", "12", "--budget", "12000"});
  CHECK(contains(exit.out,
                 "jade, D = 5, 12 runs: no worse than the paper on 2 of 3 (1 better, 1 worse)"));
  refuses({"reproduce", paper}, "no figure for F1 in dimension 9");
  refuses({"reproduce", "mlc"}, "did you mean 'mlcc'?");
}

TEST_CASE("RHRMDE is no worse than its paper on at least 30 of 32 functions") {
  const std::string out = deft({"reproduce", "rhrmde", "--dimension", "30"}).out;
  CHECK_MESSAGE(no_worse_count(out, "rhrmde") >= 30, out);
}

TEST_CASE("audit flags RHRMDE and clears JADE") {
  const std::string out = deft({"audit", "rhrmde", "jade", "--runs", "3"}).out;
  CHECK(contains(out, "rhrmde: FLAGGED"));
  CHECK(contains(out, "jade: clear"));
}

TEST_CASE("every YAML example in the manual is valid, and the plugin example is the tested one") {
  auto pages = files_in(DEFT_SOURCE_DIR "/docs", ".md");
  pages.emplace_back(DEFT_SOURCE_DIR "/README.md");
  const std::string plugin = read_file(DEFT_SOURCE_DIR "/tests/plugin/test_plugin.cpp", mebibyte);
  const Scratch folder;
  std::size_t examples = 0;
  for (const fs::path& page : pages) {
    const std::string text = read_file(page, mebibyte);
    const auto between = [&](const std::string& open, const std::string& close, auto check) {
      for (auto start = text.find(open); start != std::string::npos;
           start = text.find(open, start + 1)) {
        check(text.substr(start, text.find(close, start + open.size()) - start));
        ++examples;
      }
    };
    between("```yaml\n", "```", [&](const std::string& block) {
      const Exit exit =
          deft({"check", folder.write("example.yaml", block.substr(block.find('\n')))});
      CHECK_MESSAGE(exit.status == 0, page.string(), ": ", exit.err);
    });
    between("class AwayFromWorst", "\n};",
            [&](const std::string& code) { CHECK(contains(plugin, code)); });
  }
  CHECK(examples >= 8);
}

}  // namespace
}  // namespace deft::test
