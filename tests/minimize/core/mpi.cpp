// One problem on real ranks of this machine.
#include <set>

#include "minimize/models.hpp"

namespace deft::test {
namespace {

bool can_launch_ranks() {
  if (fs::exists(DEFT_MPIRUN)) return true;
  fmt::print("SKIPPED: this needs a build with MPI\n");
  return false;
}

TEST_CASE("ranks share the evaluations, and give the result of one process") {
  if (!can_launch_ranks()) return;
  const Scratch folder;
  // The program's parent is its supervisor, whose parent is a rank.
  const std::string file =
      scripted(folder,
               "read a b; cut -d' ' -f4 /proc/$PPID/stat >> " + folder / "ranks" +
                   "; sleep 0.02; [ $a != 3 ] && echo $((a + b * b)) | tee value",
               "own_folder: true", "budget: 48\nparallel: 3");
  const Exit exit = on_ranks(3, {"minimize", file, "--json", "--out", folder / "out"}).wait();
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  const auto ranks = lines_of(folder / "ranks");
  CHECK(ranks.size() == 48);
  CHECK(std::set(ranks.begin(), ranks.end()).size() == 3);
  const Json result = Json::parse(exit.out);
  CHECK(result.dump() == solved({file}).dump());
  CHECK(std::stod(lines_of(folder / "out/evaluations/best/value").at(0)) ==
        result["best"].get<double>());
}

TEST_CASE("a model can start ranks of its own") {
  if (!can_launch_ranks()) return;
  const Scratch folder;
  // deft itself stands in for a program that is linked with MPI.
  const std::string inner =
      folder.write("inner.yaml", "{variables: {name: x, values: [5]}, objective: {formula: x}}");
  const std::string file =
      scripted(folder,
               fmt::format("{} --allow-run-as-root --oversubscribe -n 2 {} minimize {} < /dev/null",
                           DEFT_MPIRUN, Launch().program, inner),
               "value: {label: best}, own_folder: true", "budget: 2");
  const Exit exit = on_ranks(2, {"minimize", file}).wait();
  CHECK_MESSAGE(contains(exit.out, "of which 0 failed"), exit.err);
}

TEST_CASE("a row of failures ends all ranks") {
  if (!can_launch_ranks()) return;
  const Scratch folder;
  const Exit exit =
      on_ranks(2, {"minimize", scripted(folder, "echo no licence >&2; exit 1", "", "failures: 5")})
          .wait();
  CHECK(exit.status == 1);
  CHECK(contains(exit.err, "no licence"));
}

}  // namespace
}  // namespace deft::test
