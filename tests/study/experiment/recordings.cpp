// What `record` keeps of a run's trials.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "study/experiment/single_run.hpp"
#include "study/experiment/store.hpp"
#include "support/process.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

RunResult recorded_run(const std::string& yaml, bool records = true) {
  Protocol protocol{.budget = 2020, .seed = 1};
  for (const RecordingKind& kind : recording_kinds) {
    if (records) protocol.recordings.emplace_back(kind.name);
  }
  return run_once(algorithm(yaml, {5, 2020}), *problem("classic", 17, 5), protocol).value();
}

template <class Row>
double total_of(const RunDetails& run, double Row::*column) {
  double total = 0;
  for (const Row& row : rows_of<Row>(run.recordings)) total += row.*column;
  return total;
}

std::string recording_experiment(const Scratch& folder, const std::string& rest) {
  return folder.write("study.yaml",
                      "algorithms: [jade, hmjcde]\nruns: 2\nbudget: 900\n"
                      "problems: {suite: classic, functions: 17, dimensions: 3}\n" +
                          rest);
}

TEST_CASE("recording changes no run of any bundled algorithm") {
  for (const std::string& name : library().names()) {
    CAPTURE(name);
    RunDetails with = recorded_run(name).details;
    CHECK(with.recordings.size() == recording_kinds.size());
    with.recordings.clear();
    CHECK((with == recorded_run(name, false).details));
  }
}

TEST_CASE("the tables count what the engine counts, with either kind of updating") {
  for (const std::string updating : {"deferred", "immediate"}) {
    const RunDetails run =
        recorded_run("{use: mlcc-si, population: 20, updating: " + updating + "}").details;
    Contribution all;
    for (const ChildHistory& child : run.children) all += child.samples.back().total;
    CHECK(total_of(run, &RanksRow::trials) == 2000);
    CHECK(total_of(run, &ControlsRow::trials) == 2000);
    CHECK(total_of(run, &RanksRow::improvements) == all.improvements);
    CHECK(total_of(run, &RanksRow::successes) == all.successes);
    CHECK(total_of(run, &ControlsRow::successes) == all.successes);
    CHECK(total_of(run, &ControlsRow::successes_among_several) > 0);
    CHECK(total_of(run, &ControlsRow::successes_among_several) < all.successes);
  }
  CHECK(total_of(recorded_run("de").details, &ControlsRow::successes_among_several) == 0);
}

TEST_CASE("a trial is credited to the child that made it, at any depth") {
  const RunDetails run =
      recorded_run(
          "strategy: {type: portfolio, of: [{use: de, population: 10}, {name: inner, strategy: "
          "{type: portfolio, of: [{use: jade, population: 10}, {use: code, population: 10}]}}]}")
          .details;
  std::map<std::string, double> turns;
  for (const IndividualsRow& row : rows_of<IndividualsRow>(run.recordings)) {
    if (row.individual == 1) turns[run.child_at(row.child)] += row.generations;
  }
  std::map<std::string, double> trials;
  for (const PathRow& row : rows_of<PathRow>(run.recordings)) ++trials[run.child_at(row.child)];
  CHECK(turns.at("inner") == turns.at("inner.jade") + turns.at("inner.code"));
  CHECK(turns.at("inner.code") == turns.at("inner.code.rand-1"));
  CHECK(trials.at("de") == turns.at("de"));
  CHECK(trials.at("inner.code.rand-1") == turns.at("inner.code"));
  CHECK_FALSE(trials.contains("inner"));
}

TEST_CASE("stored runs are done again for a new recording, which merges and is dropped with them") {
  const Scratch folder;
  const auto run = [&](const std::string& rest, const char* out) {
    return deft({"run", recording_experiment(folder, rest), "--out", folder / out}).err;
  };
  const auto table = [&](const char* out, const char* kind) {
    return deft({"export", folder / out, "--table", kind});
  };
  run("", "plain");
  run("", "later");
  CHECK(contains(table("later", "ranks").err, "add 'record: ranks'"));
  CHECK(run("record: ranks", "later").starts_with("4 runs"));
  CHECK(run("record: Individuals", "later").starts_with("4 runs"));
  CHECK(run("record: [ranks, individuals]", "later").starts_with("0 runs"));
  CHECK(exported_rows(folder / "later") == exported_rows(folder / "plain"));
  CHECK(contains(table("later", "individuals").out, ",1,mcode.rand-1,1\n"));
  CHECK(contains(run("record: rank", "later"), "did you mean 'ranks'?"));

  deft({"merge", folder / "plain", folder / "later", "--out", folder / "both"});
  CHECK((table("both", "ranks").out == table("later", "ranks").out));
  deft({"run", recording_experiment(folder, ""), "--out", folder / "later", "--redo", "classic"});
  CHECK(table("later", "ranks").status == 2);
}

TEST_CASE("a recording is never attached to a run that ended differently") {
  Store store = Store::in_memory();
  RunResult first = recorded_run("jade", false);
  RunResult second = recorded_run("shade");
  first.summary.key = second.summary.key = {"a", {"classic", 1, 5, 17}, 1};
  store.add({&first, 1});
  store.add({&second, 1});
  REQUIRE(store.runs().size() == 1);
  CHECK(store.runs().front().error == second.summary.error);
  CHECK((store.details(first.summary.key) == second.details));
}

TEST_CASE("a store of format 4 keeps its recordings") {
  const Scratch folder;
  restore("format-4.sql", folder / "old/results.sqlite");
  const Store store = Store::open(folder / "old");
  const RunDetails run = store.details(store.runs({"ranks", "path"}).at(0).key);
  CHECK(total_of(run, &RanksRow::trials) == 20);
  CHECK(total_of(run, &ControlsRow::trials) == 20);
  CHECK(rows_of<PathRow>(run.recordings).back().generation == 4);
}

TEST_CASE("--only and --without leave algorithms out of the ranks and of every export") {
  const Scratch folder;
  const std::string file = folder.write(
      "study.yaml",
      "{algorithms: [jade, {use: de, sweep: {population: [8, 9]}}], runs: 9, budget: 300, "
      "problems: {suite: classic, functions: [1, 17], dimensions: [2, 3]}}");
  const std::string out = folder / "out";
  REQUIRE(deft({"run", file, "--out", out, "--runs", "2", "--dimension", "4"}).status == 0);
  CHECK(exported_rows(out).size() == 12);
  const std::string only = deft({"compare", out, "--only", "de population=*", "--json"}).out;
  CHECK_FALSE(contains(only, "jade"));
  CHECK(contains(only, "de population=9"));
  CHECK(only == deft({"compare", out, "--without", "JADE", "--json"}).out);
  for (const char* kind : {"runs", "summaries"}) {
    const std::string rows = deft({"export", out, "--table", kind, "--without", "de*"}).out;
    CHECK((contains(rows, "jade,classic,17,4") && !contains(rows, "population=")));
  }
  CHECK(contains(deft({"compare", out, "--without", "jde"}).err, "did you mean 'jade'?"));
  CHECK(contains(deft({"compare", out, "--without", "*"}).err, "every algorithm is left out"));
}

}  // namespace
}  // namespace deft::test
