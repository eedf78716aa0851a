// `deft tune`.
#include <doctest/doctest.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "host/support/files.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

std::string file_in(const Scratch& folder, const std::string& rest) {
  folder.write("base.yaml", "population: 200\nstrategy: {adaptation: {F: 1.5, CR: 0.5}}");
  return folder.write("tune.yaml", R"(
algorithm:
  use: base.yaml
  population: {range: [5, 200], integer: true, log: true, start: 200}
  strategy:
    adaptation: {choice: [{F: {range: [0.1, 1.5], start: 1.5}}, jade]}
training: [{suite: cec2017, functions: [1, 3-10], dimensions: [5], instance: 1}]
validation: [{suite: cec2014, functions: [1-9], dimensions: [5], instance: 2}]
)" + rest);
}

std::string tuned_in(const std::string& folder) {
  return read_file(folder + "/tuned.yaml", mebibyte);
}

TEST_CASE("it improves a mistuned algorithm, and writes a plain file and the validation") {
  const Scratch folder;
  const std::string file = file_in(folder, "budget: 2000\neffort: 500");
  CHECK(deft({"check", file}).status == 0);
  const Exit exit = deft({"tune", file, "--out", folder / "out"});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  CHECK(exit.out == tuned_in(folder / "out") + read_file(folder / "out/validation.txt", mebibyte));
  CHECK(contains(deft({"check", folder / "out/tuned.yaml"}).out, "a valid algorithm"));
  std::string store;
  for (const auto& entry : fs::directory_iterator(folder / "out")) {
    if (entry.is_directory()) store = entry.path().string();
  }
  CHECK(exported_rows(store).size() == 2 * 9 * 11);
  const auto result = nlohmann::json::parse(deft({"compare", store, "--json"}).out);
  const auto& standings = result["overall"]["standings"];
  CHECK(standings[0]["algorithm"] == "tuned");
  CHECK(standings[1]["mean_rank"] > 1.8);
}

TEST_CASE("after kill -9 or Ctrl-C the same command ends as an unbroken one") {
  const Scratch folder;
  const std::string file = file_in(folder, "budget: 20000\ntarget: none\neffort: 5000\nruns: 2");
  const std::string store = folder / "out/tuning.sqlite";
  for (const int signal : {SIGKILL, SIGINT}) {
    const auto before = fs::exists(store) ? fs::file_size(store) : 8192;  // that of an empty one
    Process process({"tune", file, "--out", folder / "out", "--threads", "1"});
    REQUIRE(eventually([&] { return fs::exists(store) && fs::file_size(store) > before; }));
    process.signal(signal);
    process.wait();
  }
  const Exit resumed = deft({"tune", file, "--out", folder / "out"});
  CHECK_MESSAGE(contains(resumed.err, "were stored already"), resumed.err);
  REQUIRE(deft({"tune", file, "--out", folder / "whole"}).status == 0);
  CHECK(tuned_in(folder / "out") == tuned_in(folder / "whole"));
}

TEST_CASE("it never overwrites its own file") {
  const Scratch folder;
  fs::rename(file_in(folder, ""), folder / "tuned.yaml");
  const Exit exit = deft({"tune", folder / "tuned.yaml", "--out", folder / ""});
  CHECK(exit.status == 2);
  CHECK_MESSAGE(contains(exit.err, "would overwrite"), exit.err);
}

}  // namespace
}  // namespace deft::test
