// Running, resuming and reporting a study, and what is refused.
#include <fmt/format.h>

#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/reproduction/studies.hpp"
#include "study/reproduction/views.hpp"

namespace deft::test {
namespace {

const std::string several_experiments = std::string(three_algorithms) + R"(
  more:
    algorithms: [*good, jade]
    problems: {suite: classic, functions: [1, 2], dimensions: [4]}
    runs: 7
    budget: 2000
    target: none
  longer:
    on_request: true
    algorithms: *good
    problems: {suite: classic, functions: [1], dimensions: [4]}
    runs: 3
    budget: 3000
sections:
  - {title: Table 1, algorithms: [good, jade], show: table}
  - {title: Table 2, experiments: longer, show: table}
  - {title: Table 3, left_out: It is a proof.}
)";

TEST_CASE("a study does each run once, grows, and reports all that its folder holds") {
  const StudyFolder study;
  const Exit first = study.reproduce(several_experiments, {"--runs", "2", "--dimension", "4"});
  REQUIRE_MESSAGE(first.status == 0, first.err);
  CHECK(first.err.starts_with("40 runs are to be done. The expected time is "));
  CHECK(exported_rows(study.out()).size() == 40);
  CHECK(contains(study.page(), "classic, D = 4; 2 runs"));
  CHECK(contains(study.page(), "the folder holds no runs for this"));
  CHECK(contains(first.out, "Left out: Table 3."));

  CHECK(study.reproduce(several_experiments).err.starts_with("226 runs are to be done"));
  CHECK(
      study.reproduce(several_experiments, {"--runs", "2"}).err.starts_with("All runs are stored"));
  CHECK(contains(study.page(), "classic, D = 4; 7 runs"));
  const StudyFolder unbroken;
  unbroken.reproduce(several_experiments);
  CHECK(exported_rows(study.out()) == exported_rows(unbroken.out()));

  CHECK(study.reproduce(several_experiments, {"--experiment", "longer"}).status == 0);
  CHECK(exported_rows(study.out() + "/longer").size() == 3);
  CHECK_FALSE(contains(study.page(), "the folder holds no runs for this"));
}

TEST_CASE("'deft report' writes the study's report again, or a plain comparison beside it") {
  const StudyFolder study;
  study.reproduce(several_experiments, {"--runs", "1"});
  const std::string page = study.page();
  fs::remove(study.out() + "/report.html");
  CHECK(deft({"report", study.out()}).status == 0);
  CHECK((study.page() == page));
  CHECK(contains(deft({"report", study.out(), "--without", "jade"}).out, "comparison.html"));
  CHECK((study.page() == page));
  fs::remove(study.files / "study.yaml");
  CHECK(contains(deft({"report", study.out()}).err, "which is gone"));
}

TEST_CASE("--redo does a changed algorithm again, once for all the experiments that have it") {
  const StudyFolder study;
  study.reproduce(several_experiments, {"--runs", "1"});
  std::string changed = several_experiments;
  changed.replace(changed.find("population: 20"), 14, "population: 21");
  CHECK(study.reproduce(changed, {"--runs", "1"}).status == 2);
  const std::string outdated = "The stored runs of good, poor, twin were made with other settings";
  CHECK(contains(deft({"report", study.out()}).out, outdated));
  CHECK(contains(study.page(), outdated));
  const Exit exit = study.reproduce(
      changed, {"--runs", "1", "--redo", "good", "--redo", "twin", "--redo", "poor"});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  CHECK_FALSE(contains(study.page(), "other settings"));
  const StudyFolder fresh;
  fresh.reproduce(changed, {"--runs", "1"});
  CHECK(exported_rows(study.out()) == exported_rows(fresh.out()));
}

TEST_CASE("every view shows something, and the user's text stays text") {
  const StudyFolder study;
  study.files.write("paper.csv",
                    "algorithm,function,runs,mean,std\n<b>a,1,9,7.25,1\n<b>a,17,9,1e-9,\n");
  std::string yaml = R"(
description: <script>
published: paper.csv
experiments:
  ../main:
    algorithms: [{use: mlcc-si, name: <b>a}, {use: de, sweep: {population: [8, 9]}}]
    problems: {suite: classic, functions: [1, 17], dimensions: [3]}
    runs: 2
    budget: 600
    record: [controls, ranks, controls-by-rank, individuals, path]
sections:
  - title: <script>
    about: <script>
    show: {view: ranking, paper: {<script>: {<b>a: <script>}}}
    claims: {says: <script>}
)";
  for (const ViewKind& kind : view_kinds()) {
    yaml += fmt::format("  - {{title: {0}, show: {0}{1}}}\n", kind.name,
                        kind.name == std::string("budgets") ? ", algorithms: <b>a" : "");
  }
  const Exit exit = study.reproduce(yaml);
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  const std::string page = study.page();
  for (const char* absent :
       {"<script", "<b>a", "nothing to show", "no runs for this", "nan", "inf,"})
    CHECK_MESSAGE(!contains(page, absent), absent);
  for (const char* present :
       {"F17 <span>Rastrigin</span>", "7.25e+00", "paper: &lt;script&gt;", "multimodal"})
    CHECK_MESSAGE(contains(page, present), present);
}

TEST_CASE("a faulty study is refused before anything runs") {
  const auto refuses = [](const std::string& rest, const std::string& message,
                          const std::vector<std::string>& options = {}) {
    const StudyFolder study;
    const Exit exit = study.reproduce(three_algorithms + rest, options);
    CHECK(exit.status == 2);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
    CHECK_FALSE(fs::exists(study.out()));
  };
  const auto with = [](const std::string& keys) { return "sections: {title: T, " + keys + "}"; };
  const auto claim = [&](const std::string& keys) {
    return with("claims: {says: S, " + keys + "}");
  };
  refuses(with("about: nothing"), "a section needs");
  refuses(with("show: tabel"), "did you mean 'table'?");
  refuses(with("show: table, algorithms: goood"), "did you mean 'good'?");
  refuses(with("show: table, experiments: mian"), "did you mean 'main'?");
  refuses(with("show: table, dimensions: 5"), "but only on 4, 8");
  refuses(with("show: ranks"), "needs an experiment with 'record: ranks'");
  refuses(with("show: budgets"), "no column for 'good'");
  refuses(with("show: boxes, measure: seconds"), "nothing here shows or tests a measure");
  refuses(with("show: {view: ranking, paper: {p: {good: 1}}}"), "beside several tables");
  refuses(with("dimensions: 4, show: {view: ranking, paper: {p: {god: 1}}}"),
          "did you mean 'good'?");
  refuses(with("show: totals, algorithms: good"), "needs two at least");
  const Scratch tables;
  refuses(with("show: table") +
              "\npublished: " + tables.write("good.csv", "function,runs,mean,std\n1,9,0,0\n"),
          "could be of classic in dimension 4 or of classic in dimension 8");
  refuses(claim("test: lower, algorithms: good"), "needs two at least");
  refuses(claim("test: lower, most: 1"), "unknown key");
  refuses(claim("test: lower, on: 7"), "from 1 to 6");
  refuses(claim("test: place"), "needs 'least', 'most' or both");
  refuses(claim("test: growth, most: 1"), "'pooled: true'");
  refuses(claim("test: within, most: 1, measure: improvements"), "needs the key 'child'");
  refuses(claim("test: within, most: 1, measure: improvements, child: x"), "has no children");
  refuses(
      "  other: {algorithms: {use: de, name: good}, problems: {suite: classic, dimensions: 4}, "
      "budget: 2000, target: none}\n" +
          with("show: table"),
      "'good' has other settings here");
  refuses(with("show: table"), "no dimension 5, but only 4, 8", {"--dimension", "5"});
  refuses(with("show: table"), "did you mean 'main'?", {"--experiment", "man"});
  refuses(with("show: table"), "did you mean 'good'?", {"--redo", "god"});

  const StudyFolder study;
  const std::string file = study.write(three_algorithms + with("show: table"));
  CHECK(contains(deft({"check", file}).out, "a valid study"));
  CHECK(contains(deft({"reproduce", file}).err, "give --out DIR"));
  CHECK(contains(deft({"run", file, "--out", study.out()}).err, "run it with 'deft reproduce'"));
  CHECK(
      contains(deft({"reproduce", "sade", "--all", "--out", study.out()}).err, "one of: hdemco, "));
}

TEST_CASE("the five papers have a section for each table and figure of results") {
  const std::map<std::string, std::pair<std::string, std::string>> numbers{
      {"hdemco", {"4 5 6 7 8", "1 2"}},
      {"hmjcde", {"2 3 4 5 6 7 8 9 10 12 13 14 15 16 17 18", "4 10 11 14"}},
      {"mlcc", {"1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16", "3 4 6 7 8"}},
      {"rhrmde", {"2 3 4 5 6", "1 3 4 5a 5b 6 7 8"}},
      {"mcde", {"1 2 3 4 5 6 7 8 9 10 11", "2 3 4"}}};
  REQUIRE(library().studies().size() == numbers.size());
  for (const auto& [paper, wanted] : numbers) {
    const StudyFile study = read_study(host(), read_yaml(library().studies().at(paper)));
    const auto is_covered = [&](const std::string& title) {
      const auto found = std::ranges::find(study.sections, title, &Section::title);
      return found != study.sections.end() && !found->views.empty() && !found->claims.empty();
    };
    for (const auto& [kind, list] : {std::pair("Table ", wanted.first), {"Fig. ", wanted.second}}) {
      for (const std::string_view number : split(list, ' ')) {
        const std::string title = kind + std::string(number);
        INFO(study.description);
        CHECK_MESSAGE(is_covered(title), title);
      }
    }
  }
}

TEST_CASE("a bundled study runs, and keeps another out of its folder") {
  const StudyFolder study;
  const Exit exit = deft({"reproduce", "RHRMDE", "--all", "--runs", "1", "--dimension", "30",
                          "--budget", "300", "--out", study.out()});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  CHECK(contains(study.page(), ">Fig. 5b</h2>"));
  CHECK(contains(study.page(), "classic, D = 100; not run"));
  study.files.write("out/study-file.txt", "mcde\n");
  CHECK(contains(deft({"reproduce", "rhrmde", "--all", "--out", study.out()}).err,
                 "holds the study mcde"));
}

}  // namespace
}  // namespace deft::test
