// `deft run` among other programs, file systems and launchers.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "minimize/support/workers.hpp"
#include "study/experiment/store.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

std::vector<std::string> sphere_runs(const Scratch& folder, int runs) {
  const std::string yaml = fmt::format(
      "{{algorithms: [de], runs: {}, budget: 200, problems: {{suite: classic, functions: 1, "
      "dimensions: 2}}}}",
      runs);
  return {"run", folder.write("a.yaml", yaml), "--out", folder / "out"};
}

TEST_CASE("a reader's lock is announced, heeds Ctrl-C, and is outwaited") {
  const Scratch folder;
  REQUIRE(deft(sphere_runs(folder, 1)).status == 0);
  const Database reader(folder / "out/results.sqlite", false);
  std::optional<Statement> query = reader.prepare("SELECT * FROM runs");
  REQUIRE(query->next());
  const auto is_waiting = [](const Process& process) {
    return eventually([&] { return contains(process.errors(), "another program has locked"); });
  };
  Process impatient(sphere_runs(folder, 3));
  REQUIRE(is_waiting(impatient));
  impatient.signal(SIGINT);
  CHECK(impatient.wait().status == 130);

  Process patient(sphere_runs(folder, 3));
  REQUIRE(is_waiting(patient));
  query.reset();
  CHECK(patient.wait().status == 0);
  CHECK(exported_rows(folder / "out").size() == 3);
}

TEST_CASE("a file system without locks serves too") {
  for (const int error : {ENOSYS, ENOLCK}) {
    const Scratch folder;
    const Launch launch{
        .environment = {{"LD_PRELOAD", build_dir() + "/tests/libraries/preloaded/no_locks.so"},
                        {"ASAN_OPTIONS", "verify_asan_link_order=0"},
                        {"LOCK_ERRNO", std::to_string(error)}}};
    const Exit exit = deft(sphere_runs(folder, 3), launch);
    CHECK(exit.status == 0);
    CHECK_MESSAGE(contains(exit.err, "has no locks"), exit.err);
    CHECK(contains(deft({"export", folder / "out"}, launch).out, "\nde,classic,1,2,3,"));
    CHECK_FALSE(fs::exists(folder / "out/results.sqlite.lock"));
  }
}

TEST_CASE("a launcher that repeats the work is pointed out") {
  const Scratch folder;
  const auto warns = [&](const std::map<std::string, std::string>& environment) {
    return contains(deft(sphere_runs(folder, 1), {.environment = environment}).err,
                    "one of 4 tasks");
  };
  CHECK(warns({{"PMI_SIZE", "4"}}));
  CHECK(warns({{"SLURM_STEP_NUM_TASKS", "4"}}));
  CHECK(warns({{"SLURM_NTASKS", "4"}, {"SLURM_PROCID", "1"}}));
  CHECK_FALSE(warns({{"SLURM_NTASKS", "4"}, {"SLURM_PROCID", "0"}}));  // a batch script
}

TEST_CASE("so is a rank that is bound to one of several cores") {
  if (sysconf(_SC_NPROCESSORS_ONLN) < 2) return;
  const Scratch folder;
  std::vector<std::string> words{"-c", std::to_string(sched_getcpu()), Launch().program};
  for (const std::string& word : sphere_runs(folder, 1)) words.push_back(word);
  const Exit exit = deft(
      words, {.environment = {{"OMPI_COMM_WORLD_LOCAL_SIZE", "1"}}, .program = "/usr/bin/taskset"});
  CHECK_MESSAGE(contains(exit.err, "--bind-to none"), exit.err);
}

TEST_CASE("a user's formula has its subnormal numbers") {
  const Scratch folder;
  const std::string file = folder.write("a.yaml", R"(
algorithms: [de]
problems: [{variables: [{name: x, lower: 715, upper: 740}], objective: {formula: -ln(exp(-x))}}]
runs: 1
budget: 2000)");
  REQUIRE(deft({"run", file, "--out", folder / "out"}).status == 0);
  CHECK(Store::open(folder / "out").runs().at(0).error == doctest::Approx(715).epsilon(1e-4));
}

TEST_CASE("copies of a user's program run together only if asked") {
  const auto clashes = [](const std::string& command, const std::string& concurrent,
                          std::vector<std::string> options) {
    const Scratch folder;
    const auto problem = [&](const char* name) {
      return fmt::format(
          "{{name: {}, variables: [{{name: x, lower: 0, upper: 1}}], objective: {{{}command: "
          "[/bin/sh, -c, 'mkdir busy || touch clash; sleep 0.01; rmdir busy; echo 1']}}}}",
          name, concurrent);
    };
    const std::string yaml =
        command == "run"
            ? fmt::format("algorithms: [de]\nproblems: [{}, {}]", problem("a"), problem("b"))
            : fmt::format(
                  "algorithm: {{population: {{range: [5, 9], integer: true}}}}\neffort: 8\n"
                  "first_test: 2\ntraining: [{}]\nvalidation: [{}]",
                  problem("a"), problem("b"));
    options.insert(options.begin(), {command, folder.write("a.yaml", yaml + "\nruns: 2\nbudget: 5"),
                                     "--out", folder / "out"});
    const Exit exit = deft(options, {.environment = {{"PATH", "/usr/bin:/bin"}}});
    CHECK_MESSAGE(exit.status == 0, exit.err);
    return fs::exists(folder / "clash");
  };
  for (const std::string command : {"run", "tune"}) {
    CAPTURE(command);
    CHECK_FALSE(clashes(command, "", {}));
    CHECK(clashes(command, "", {"--threads", "4"}));
    if (available_cores() > 1) CHECK(clashes(command, "concurrent: true, ", {}));
  }
}

}  // namespace
}  // namespace deft::test
