// The commands that store nothing.
#include <doctest/doctest.h>

#include "support/process.hpp"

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
  const Exit official = deft({"check", source_dir() + "/configs/experiments/cec2017.yaml"});
  CHECK(official.status == 0);
  CHECK(contains(official.out, "1479 runs"));
  CHECK(contains(official.err, "deft data fetch"));
  CHECK(contains(deft({"check", source_dir() + "/configs/papers/mcde/algorithms/mcde.yaml"}).out,
                 "valid algorithm"));
  const Scratch folder;
  refuses({"check", folder.write("a.yaml", "population: 3")}, "a.yaml:1: population: ");
  refuses({"check", folder / "absent.yaml"}, "No such file");
  refuses({"check", folder / "."}, "Is a directory");
}

TEST_CASE("list names everything, and explain describes it") {
  const std::string listed = deft({"list"}).out;
  for (const std::string& name : library().names()) CHECK(contains(listed, "\n  " + name + " "));
  CHECK(listed.starts_with("algorithm: deft's own\n  auto (runs by default) "));
  CHECK(contains(listed, "algorithm: papers/hdemco\n  hdemco "));
  CHECK(contains(listed, "algorithm: baselines/swarms\n  abc "));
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
  refuses({}, "SUBCOMMAND");
  refuses({"rnu"}, "did you mean 'run'?");
  refuses({"run", "a.yaml"}, "--out");
  refuses({"export", "/nonexistent"}, "holds no results");
  refuses({"export", ".", "--format", "xls"}, "unknown format");
  refuses({"list"}, "DEFT_VECTOR", {.environment = {{"DEFT_VECTOR", "avx9"}}});
  CHECK(deft({"--version"}).out == "deft " DEFT_VERSION "\n");
}

TEST_CASE("reproduce compares with the figures beside an experiment") {
  const Scratch folder;
  const std::string paper = folder.write("paper.yaml",
                                         "{algorithms: [jade], problems: [{suite: classic, "
                                         "functions: [1, 2, 14], dimensions: [5, 9]}]}");
  folder.write("paper.csv", "dimension,function,runs,mean,std\n5,1,9,0,0\n5,2,9,7,0\n5,14,9,0,0\n");
  const Exit exit =
      deft({"reproduce", paper, "--dimension", "5", "--runs", "12", "--budget", "30000"});
  CHECK(contains(exit.out,
                 "jade, D = 5, 12 runs: no worse than the paper on 2 of 3 (1 better, 1 worse)"));
  refuses({"reproduce", paper}, "no figure for F1 in dimension 9");
  refuses({"reproduce", "mlc"}, "did you mean 'mlcc'?");
}

}  // namespace
}  // namespace deft::test
