// The two promises, for the release of commit 6040601 and for code compiled against a release's
// headers. The expected figures are the release's own, from a processor with AVX2 or better.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/config/yaml.hpp"
#include "host/support/text.hpp"
#include "study/experiment/store.hpp"
#include "support/process.hpp"
#include "support/stores.hpp"

namespace deft::test {
namespace {

std::string sample(const std::string& name, const std::string& release = "6040601") {
  return fmt::format("{}/tests/released/{}/{}", source_dir(), release, name);
}

std::string stored_text(const std::string& name) {
  return read_file(source_dir() + "/tests/stores/6040601/" + name, mebibyte);
}

/// With a release's compiled plugins, if one is named.
Exit completes(const std::vector<std::string>& arguments, const std::string& release = "") {
  const std::string plugins = release.empty() ? "" : build_dir() + "/tests/libraries/" + release;
  Exit exit =
      deft(arguments, {.environment = {{"PATH", "/usr/bin:/bin"}, {"DEFT_PLUGIN_PATH", plugins}}});
  REQUIRE_MESSAGE(exit.status == 0, exit.out, exit.err);
  return exit;
}

std::string exported(const std::string& folder) { return completes({"export", folder}).out; }

/// Formulas that are equal on paper may round differently in the last bit.
bool is_same_value(std::string_view text, std::string_view expected) {
  if (text == expected) return true;
  const auto number = to_number(text);
  const auto wanted = to_number(expected);
  return number && wanted && std::abs(*number - *wanted) <= 1e-8 * std::max(1.0, std::abs(*wanted));
}

/// Compares two tables of `deft export`, in the expected columns that describe the search.
void check_table(const std::string& table, const std::string& expected) {
  const auto rows = split(table, '\n');
  const auto expected_rows = split(expected, '\n');
  REQUIRE(rows.size() == expected_rows.size());
  REQUIRE(rows.size() > 2);
  const auto columns = split(rows[0], ',');
  const auto expected_columns = split(expected_rows[0], ',');
  for (std::size_t k = 0; k < expected_columns.size(); ++k) {
    const std::string_view name = expected_columns[k];
    if (name == "seconds" || name == "version" || name == "vector_target") continue;
    const auto column =
        static_cast<std::size_t>(std::find(columns.begin(), columns.end(), name) - columns.begin());
    for (std::size_t i = 1; i < rows.size() && !rows[i].empty(); ++i) {
      CHECK_MESSAGE(
          is_same_value(split(rows[i], ',').at(column), split(expected_rows[i], ',').at(k)),
          fmt::format("{} in\n{}\nwas\n{}", name, rows[i], expected_rows[i]));
    }
  }
}

/// The answer of `--json` may have gained keys.
void check_answer(const Node& answer, const Node& expected) {
  CHECK_MESSAGE(is_same_value(answer.text, expected.text),
                fmt::format("{}: {} was {}", expected.key, answer.text, expected.text));
  for (std::size_t i = 0; i < expected.items.size(); ++i) {
    const Node& item = expected.items[i];
    check_answer(expected.is_map() ? answer.require(item.key) : answer.items.at(i), item);
  }
}

/// Runs the experiment in a new folder.
void check_experiment(const std::string& file, const std::string& expected,
                      const std::string& release = "") {
  const Scratch folder;
  completes({"run", file, "--out", folder / "out"}, release);
  check_table(exported(folder / "out"), expected);
}

TEST_CASE("the configurations that 6040601 stored give its runs") {
  const Scratch folder;
  restore("6040601/new-algorithms.sql", folder / "old/results.sqlite");
  const StoredSettings settings = Store::open(folder / "old").settings();
  std::vector<Node> algorithms;
  for (const auto& stored : settings.algorithms)
    algorithms.emplace_back(parse_yaml(stored.configuration)).set(scalar_node("name", stored.name));
  CHECK(algorithms.size() == 30);
  Node study = read_yaml(sample("study.yaml"));
  study.set(list_node("algorithms", algorithms));
  check_experiment(folder.write("study.yaml", to_yaml(study)), exported(folder / "old"));
}

TEST_CASE("its study resumes, is reported, and does lost runs as the release did") {
  const Scratch folder;
  const std::string out = folder / "old";
  restore("6040601/new-algorithms.sql", out + "/results.sqlite");
  const std::string whole = exported(out);
  completes({"report", out});
  Database(out + "/results.sqlite", false)
      .execute(
          "DELETE FROM runs WHERE suite = 'cec2017';"
          "DELETE FROM details WHERE run_id NOT IN (SELECT id FROM runs);"
          "DELETE FROM contributions WHERE run_id NOT IN (SELECT id FROM runs);"
          "DELETE FROM dynamics WHERE run_id NOT IN (SELECT id FROM runs);");
  CHECK(contains(completes({"run", sample("study.yaml"), "--out", out}).err, "30 were stored"));
  check_table(exported(out), whole);
}

TEST_CASE("its half-finished study of users' own problems continues as it began") {
  const Scratch folder;
  const std::string out = folder / "old";
  restore("6040601/own-problems-half.sql", out + "/results.sqlite");
  CHECK(exported_rows(out).size() == 6);
  // The first step migrates the store, and the second finds it migrated.
  completes({"run", sample("own-problems.yaml"), "--out", out, "--shard", "2/4"});
  completes({"run", sample("own-problems.yaml"), "--out", out});
  check_table(exported(out), stored_text("own-problems.csv"));
}

std::string training_errors(const std::string& folder) {
  const Database store(folder + "/tuning.sqlite", false);
  std::string table = "digest,error\n";
  for (Statement row = store.prepare("SELECT run, error FROM errors ORDER BY run"); row.next();)
    table += fmt::format("{},{}\n", row.text(0), row.real(1));
  return table;
}

TEST_CASE("its tuning on a user's own problem finds its runs, and continues as it began") {
  const Scratch folder;
  const std::string out = folder / "old";
  const std::string validation = out + "/validation-d3dff49d";
  restore("6040601/tuning.sql", out + "/tuning.sqlite");
  restore("6040601/validation.sql", validation + "/results.sqlite");
  const std::string errors = training_errors(out);
  const std::string rows = exported(validation);
  const std::vector<std::string> command{"tune", sample("tuning.yaml"), "--out", out};
  const Exit finished = completes(command);
  CHECK_MESSAGE(contains(finished.err, "; 57 were stored already"), finished.err);
  CHECK_MESSAGE(contains(finished.err, "; 4 were stored already"), finished.err);

  Database(out + "/tuning.sqlite", false).execute("DELETE FROM errors WHERE run < '8'");
  CHECK(completes(command).out == finished.out);
  check_table(training_errors(out), errors);
  // A validation that had not begun belongs to the same tuning.
  fs::remove_all(validation);
  completes(command);
  check_table(exported(validation), rows);
}

/// A search of the release, stopped halfway, beside a copy of its problem's files.
class HalfSearch {
 public:
  explicit HalfSearch(const std::string& name) : problem_(folder / (name + ".yaml")) {
    fs::copy(sample("histories"), folder / "");
    const std::string whole = stored_text(name + ".jsonl");
    folder.write("whole/history.jsonl", whole);
    const auto lines = split(whole, '\n');
    evaluations = lines.size() - 2;
    for (std::size_t i = 0; i <= evaluations / 2; ++i) half_.append(lines[i]) += '\n';
    folder.write("half/history.jsonl", half_);
    folder.write("calls", std::string(evaluations / 2, '\n'));
  }

  Exit resume() const {
    Exit exit =
        completes({"minimize", problem_, "--out", folder / "half", "--threads", "1", "--json"});
    CHECK_MESSAGE(contains(exit.err, fmt::format("{} evaluations were stored", evaluations / 2)),
                  exit.err);
    CHECK(read_file(folder / "half/history.jsonl", mebibyte).starts_with(half_));
    return exit;
  }

  Scratch folder;
  std::size_t evaluations = 0;  ///< of the whole search

 private:
  std::string problem_;
  std::string half_;
};

TEST_CASE("its histories are replayed, and end as its unbroken searches did") {
  for (const std::string name : {"linear", "noise", "parallel", "finite"}) {
    CAPTURE(name);
    const HalfSearch search(name);
    const Exit exit = search.resume();
    CHECK_MESSAGE(!contains(exit.err, "a new search"), exit.err);
    check_table(exported(search.folder / "half"), exported(search.folder / "whole"));
    check_answer(parse_yaml(exit.out), parse_yaml(stored_text(name + ".json")));
    // These two run a program, which adds a line to the file with each call.
    if (name == "noise" || name == "finite")
      CHECK(fs::file_size(search.folder / "calls") == search.evaluations);
  }
}

TEST_CASE("its history of auto keeps its evaluations") {
  const HalfSearch search("auto");
  CHECK(parse_yaml(search.resume().out).require("evaluations").text == "120");
  completes({"report", search.folder / "half"});
}

TEST_CASE("its formula parts, whole algorithms and sweeps give its runs") {
  check_experiment(sample("sweeps.yaml"), stored_text("sweeps.csv"));
}

TEST_CASE("its fit and its simulator are solved") {
  const auto answer = [](const std::string& name) {
    return parse_yaml(completes({"minimize", sample(name), "--json"}).out);
  };
  const Node fit = answer("problems/fit.yaml");
  CHECK(std::stod(fit.require("x").require("a").text) == doctest::Approx(5));
  CHECK(std::stod(fit.require("x").require("k").text) == doctest::Approx(0.5));
  check_answer(fit, parse_yaml("{rows: 8, best: 0}"));
  check_answer(answer("problems/simulator.yaml"),
               parse_yaml("{best: 64, x: {width: 2, height: 4, metal: steel}, outputs: {stiffness: "
                          "128}, failed_evaluations: 0, stopped_by: exhausted}"));
}

TEST_CASE("plugins that were compiled against each release's headers work as they did") {
  for (const std::string release : {"b4feeed", "6040601"}) {
    const std::string plugin =
        fmt::format("{0}/tests/libraries/{1}/plugin_{1}.so", build_dir(), release);
    CHECK_FALSE(contains(completes({"check", plugin}).out, "not checked"));
  }
  check_experiment(sample("plugin.yaml", "b4feeed"), stored_text("plugin-of-b4feeed.csv"),
                   "b4feeed");
  const Exit solved =
      completes({"minimize", sample("objective.yaml", "b4feeed"), "--json"}, "b4feeed");
  CHECK(std::stod(parse_yaml(solved.out).require("best").text) == doctest::Approx(1).epsilon(0.05));

  const Scratch folder;
  const Exit exit = completes({"run", sample("plugin.yaml"), "--out", folder / "out"}, "6040601");
  check_table(exported(folder / "out"), stored_text("plugin.csv"));
  CHECK(contains(exit.err, "pull: 'pulled' overshoots the best"));
  CHECK(contains(completes({"export", folder / "out", "--table", "dynamics"}).out, "broken"));
  const std::string few =
      folder.write("few.yaml", "{population: 4, strategy: {type: de, mutation: pulled}}");
  const std::string plugins = build_dir() + "/tests/libraries/6040601";
  CHECK(contains(deft({"check", few}, {.environment = {{"DEFT_PLUGIN_PATH", plugins}}}).err,
                 "'pulled' needs at least 5"));
}

TEST_CASE("so do programs") {
  const auto output_of = [](const std::string& program) {
    return deft({}, {.program = build_dir() + "/bin/" + program}).out;
  };
  CHECK(output_of("program_b4feeed").starts_with("f(1, 1) = "));
  CHECK(output_of("program_6040601") == "every promise holds\n");
}

}  // namespace
}  // namespace deft::test
