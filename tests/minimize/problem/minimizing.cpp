// `deft minimize`, and own problems in experiments.
#include <csignal>
#include <fstream>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "minimize/models.hpp"

namespace deft::test {
namespace {

const std::string examples = source_dir() + "/configs/problems/";

TEST_CASE("the examples reach their known optima") {
  const Json vessel = solved({examples + "pressure-vessel.yaml"});
  CHECK(vessel["best"].get<double>() == doctest::Approx(6059.714335).epsilon(1e-8));
  CHECK(vessel["x"]["shell"].dump() == "13");
  CHECK(vessel["feasible"].get<bool>());
  const Json fit = solved({examples + "curve-fit.yaml", "--threads", "2"});
  CHECK(fit["x"]["decay"].get<double>() == doctest::Approx(0.3));
  CHECK(fit["x"]["frequency"].get<double>() == doctest::Approx(7));
  const Json cluster = solved({examples + "lennard-jones.yaml"});
  CHECK(cluster["best"].get<double>() == doctest::Approx(-16.505384).epsilon(1e-6));
  CHECK(cluster["x"]["x"].size() == 21);
}

TEST_CASE("a program's crashes, hangs and garbage are failed points, in both modes") {
  const std::string cases =
      "case $a in 0) echo nan;; 1) echo -inf;; 2) kill -KILL $$;; 3) echo -99 and more;; 4) exit "
      "3;;"
      " 5) sleep 1000 & echo $! >> children; wait;; *) echo $a;; esac";
  for (const bool persistent : {false, true}) {
    const Scratch folder;
    const std::string file = scripted(folder, "while read a b; do " + cases + "; done",
                                      fmt::format("timeout: 1, persistent: {}", persistent),
                                      "budget: 14\nalgorithm: de\nstarts: [{a: 0}, {a: 1}, {a: 2}, "
                                      "{a: 3}, {a: 4}, {a: 5}, {a: 6}]");
    const Json result = solved({file, "--threads", "4", "--out", folder / "out"});
    CHECK(result["best"].get<double>() == 6);
    CHECK(result["failed_evaluations"].get<int>() >= 6);
    CHECK(eventually([&] { return all_dead(folder / "children"); }));
    const std::string history = deft({"export", folder / "out"}).out;
    CHECK(history.starts_with("evaluation,value,violation,a,b,seconds,error\n"));
    for (const char* cause :
         {"NaN", "signal 9", "instead of one number", "status 3", "timed out"}) {
      CHECK_MESSAGE(contains(history, cause), history);
    }
  }
}

TEST_CASE("a program that always fails is quoted, and one that cannot start is refused") {
  const Scratch folder;
  const std::string file = scripted(folder, "echo no licence >&2; exit 1");
  const Exit failing = deft({"minimize", file});
  CHECK(failing.status == 1);
  CHECK(contains(failing.err, "all 60 evaluations failed"));
  CHECK(contains(failing.err, "no licence"));
  folder.write("model", "#!/no/such/shell\n");
  CHECK(deft({"minimize", file}).status == 2);
  fs::remove(folder / "model");
  const Exit absent = deft({"minimize", file});
  CHECK(absent.status == 2);
  CHECK(contains(absent.err, "there is no such file"));
}

TEST_CASE("a program's further outputs serve constraints, and infeasibility is told") {
  const Scratch folder;
  const auto with = [&](const std::string& constraint) {
    return scripted(folder, "while read a b; do echo $a $((2 * a)); done",
                    "persistent: true, outputs: [twice]",
                    "budget: 200\nconstraints: [" + constraint + "]");
  };
  CHECK(solved({with("twice >= 7")})["best"].get<double>() == 4);
  CHECK_FALSE(solved({with("twice >= 99")})["feasible"].get<bool>());
  CHECK(contains(deft({"minimize", with("twice >= 99")}).out, "INFEASIBLE"));
}

TEST_CASE("Ctrl-C prints the best point and leaves no child") {
  const Scratch folder;
  const std::string file = scripted(
      folder,
      "[ -e once ] || { : > once; echo 42; exit; }; sleep 1000 & echo $! >> children; wait");
  Process process({"minimize", file, "--json"});
  REQUIRE(eventually([&] { return !lines_of(folder / "children").empty(); }));
  process.signal(SIGINT);
  const Exit exit = process.wait();
  CHECK(exit.status == 130);
  CHECK(Json::parse(exit.out)["best"].get<double>() == 42);
  CHECK(contains(exit.out, "interrupt"));
  CHECK(eventually([&] { return all_dead(folder / "children"); }));
}

const std::string logging = "while read a b; do echo $a $b >> calls; echo $((a + b * b)); done";

TEST_CASE("after kill -9 the same command repeats nothing, and ends as an unbroken run") {
  const Scratch folder;
  const std::string stalls =
      "[ -e go ] || [ $(cat calls | wc -l) -lt 37 ] || { : > stuck; exec sleep 1000; }\n";
  const std::string file = scripted(folder, stalls + logging, "", "budget: 90");
  Process process({"minimize", file, "--out", folder / "out"});
  REQUIRE(eventually([&] { return fs::exists(folder / "stuck"); }));
  CHECK(contains(deft({"minimize", file, "--out", folder / "out"}).err, "another deft"));
  process.signal(SIGKILL);
  process.wait();
  std::ofstream(folder / "out/history.jsonl", std::ios::app) << R"({"n":38,"x":[)";
  folder.write("go", "");
  const std::string resumed = solved({file, "--out", folder / "out", "--threads", "3"}).dump();
  CHECK(lines_of(folder / "calls").size() == 90);
  CHECK(solved({file, "--out", folder / "out"}).dump() == resumed);
  CHECK(lines_of(folder / "calls").size() == 90);
  CHECK(solved({file}).dump() == resumed);
}

TEST_CASE(
    "a search that draws other points keeps the stored ones, but another problem is refused") {
  const Scratch folder;
  const std::string file = scripted(folder, logging, "persistent: true");
  const Json first = solved({file, "--out", folder / "out"});
  const Json second = solved({file, "--out", folder / "out", "--seed", "2", "--budget", "70"});
  CHECK(second["evaluations"].get<int>() == 70);
  CHECK(second["best"].get<double>() <= first["best"].get<double>());
  CHECK(lines_of(folder / "calls").size() == 70);
  CHECK(Json::parse(deft({"export", folder / "out", "--format", "json"}).out).size() == 70);
  const Exit other =
      deft({"minimize", scripted(folder, logging, "", "maximize: true"), "--out", folder / "out"});
  CHECK(other.status == 2);
  CHECK(contains(other.err, "maximize of the problem was false and is now true"));
}

TEST_CASE("a history of format 1 opens whole, and a newer or damaged one is refused") {
  const Scratch folder;
  const std::string stored = read_file(source_dir() + "/tests/stores/history-1.jsonl", mebibyte);
  folder.write("old/history.jsonl", stored);
  CHECK(Json::parse(deft({"export", folder / "old", "--format", "json"}).out).size() == 6);
  const std::string file = folder.write(
      "a.yaml",
      "{variables: [{name: x, lower: -1, upper: 1}], objective: {formula: sqrt(x)}, budget: 8}");
  const Json result = solved({file, "--out", folder / "old"});
  CHECK(result["evaluations"].get<int>() == 8);
  CHECK(result["best"].get<double>() == 0);
  folder.write("new/history.jsonl", "{\"deft_history\":2}\n");
  CHECK(contains(deft({"export", folder / "new"}).err, "from a newer deft"));
  folder.write("bad/history.jsonl", stored + "{\"n\":\n");
  CHECK(contains(deft({"export", folder / "bad"}).err, "this line is damaged"));
}

TEST_CASE("own problems stand in an experiment, and its report") {
  const Scratch folder;
  const auto study = [&](const std::string& formula, const std::string& rest = "") {
    return folder.write(
        "study.yaml",
        fmt::format("algorithms: [de, l-srtde]\nruns: 5\nbudget: "
                    "3000\n{}\nproblems:\n  - {}pressure-vessel.yaml\n"
                    "  - {{name: pit, variables: {{name: x, lower: 0, upper: 9, type: integer}}, "
                    "objective: {{formula: {}}}}}\n"
                    "  - {{name: void, variables: {{name: x, lower: 0, upper: 9}}, "
                    "objective: {{formula: x}}, constraints: x > 10}}\n",
                    rest, examples, formula));
  };
  const Exit run = deft({"run", study("abs(x - 2) - 50"), "--out", folder / "out"});
  REQUIRE_MESSAGE(run.status == 0, run.err);
  CHECK(contains(run.out, "-5.00e+01"));
  const std::string runs = deft({"export", folder / "out"}).out;
  CHECK(contains(runs, "\nde,void,1,1,1,3000,inf,"));
  CHECK(contains(deft({"export", folder / "out", "--table", "points"}).out,
                 "\nl-srtde,pit,1,1,1,own,1,2\n"));
  CHECK(deft({"compare", folder.write("runs.csv", runs)}).status == 0);
  REQUIRE(deft({"report", folder / "out"}).status == 0);
  CHECK_FALSE(contains(read_file(folder / "out/report.html", 9 * mebibyte), "nan"));
  CHECK(contains(deft({"run", study("x"), "--out", folder / "out"}).err,
                 "objective/formula of 'pit'"));
  CHECK(contains(deft({"check", study("x", "target: 1e-8")}).err, "needs the 'optimum'"));
  const Exit failing = deft({"run", study("sqrt(-1 - x)"), "--out", folder / "failing"});
  CHECK(failing.status == 1);
  CHECK(contains(failing.err, "every evaluation failed"));
}

}  // namespace
}  // namespace deft::test
