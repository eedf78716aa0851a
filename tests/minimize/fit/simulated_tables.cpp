// A program's table, fitted to measurements.
#include <set>

#include "minimize/fit/fits.hpp"

namespace deft::test {
namespace {

const std::string simulated_decay =
    "command: [./model, '{{a}}', '{{k}}'], table: {file: levels.csv, along: t}, model: y, "
    "response: y, data: rows.csv";

/// Like most programs, it prints six digits. It notes each call in the file `calls`.
void write_simulator(const Scratch& folder) {
  write_model(folder, "echo $* >> " + folder / "calls" + R"(
awk -v a=$1 -v k=$2 'BEGIN { print "t,y"; for (i = 0; i <= 290; i++) print i/29 "," a*exp(-k*i/29) }' > levels.csv)");
}

TEST_CASE("a simulator's rounded table gives the values and errors of the formula") {
  const Scratch folder;
  write_decay(folder);
  write_simulator(folder);
  const Json exact = solved({fit_file(folder, decay_variables, decay_model)});
  const std::string file = fit_file(folder, decay_variables, simulated_decay, "budget: 100");
  const Json result = solved({file, "--out", folder / "out"});
  for (const char* name : {"a", "k"}) {
    CHECK(result["x"][name] == near(exact["x"][name], 1e-4));
    CHECK(result["standard_errors"][name] == near(exact["standard_errors"][name], 0.01));
  }
  CHECK(result["converged"] == true);
  const auto calls = lines_of(folder / "calls");
  CHECK(result["evaluations"] == calls.size());
  CHECK(calls.size() <= 100);
  CHECK(std::set(calls.begin(), calls.end()).size() == calls.size());
  CHECK(deft({"export", folder / "out", "--table", "fit"}).out.starts_with("t,y,fit,residual\n0,"));

  // Cut off, it runs only what is missing.
  const std::string history = folder / "out/history.jsonl";
  fs::resize_file(history, fs::file_size(history) / 4);
  const std::size_t kept = lines_of(history).size() - 2;
  CHECK(solved({file, "--out", folder / "out", "--threads", "3"}) == result);
  CHECK(lines_of(folder / "calls").size() == 2 * calls.size() - kept);
}

TEST_CASE("ranks send a simulator's residuals") {
  if (!fs::exists(DEFT_MPIRUN)) return;
  const Scratch folder;
  write_decay(folder);
  write_simulator(folder);
  const std::string file =
      fit_file(folder, decay_variables, simulated_decay, "budget: 40\nparallel: 2");
  const Exit exit = on_ranks(2, {"minimize", file, "--json"}).wait();
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  CHECK(Json::parse(exit.out) == solved({file}));
}

Exit with_table(const std::string& table, const std::string& keys,
                const std::string& data = "t,y,gain\n0.5,3,2\n2,4,1\n") {
  const Scratch folder;
  folder.write("d.csv", data);
  write_model(folder, "printf '" + table + "'");
  return deft({"minimize", "--json",
               fit_file(folder, "{name: a, lower: 1, upper: 1}",
                        "command: [./model], response: y, data: d.csv, " + keys)});
}

TEST_CASE("the table is interpolated, in either order, and the model may use the data's columns") {
  // It is 1 and 4 at the two times.
  for (const char* table : {R"(t,h\n0,0\n1,2\n2,4\n)", R"(starting\n# t h\n3 6\n0 0\n)",
                            R"(h;t\n0;0\n2;1\n0;1\n4;1.9999999999999\n)"}) {
    const Exit exit = with_table(table, "table: {along: t}, model: a*gain*h");
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    CHECK_MESSAGE(Json::parse(exit.out)["best"] == near(1), table);
  }
  CHECK(with_table(R"(0 0\n2 4\n)", "table: {along: t, columns: [t, h]}, model: a*h").status == 0);
}

TEST_CASE("a table that does not serve fails the point, and says why") {
  for (const auto& [table, message] : std::vector<std::pair<std::string, std::string>>{
           {R"(t,h\n0,0\n1,2\n)", "d.csv:3: t = 2 is outside the simulated range"},
           {R"(t,h\n0,0\n3,2\n1,1\n)", "the rows must be in order"},
           {R"(t,g\n0,0\n3,2\n)", "the header lacks the column h"},
           {R"(t,h\n0,0\n3,nan\n)", "expected a number"},
           {R"(t,h\n)", "has no rows"}}) {
    const Exit exit = with_table(table, "table: {along: t}, model: a*h");
    CHECK(exit.status == 1);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
  }
  CHECK(contains(with_table("", "table: {along: t, file: h.csv}, model: h").err,
                 "it wrote no file h.csv"));
  CHECK(contains(with_table("", "table: {along: t}, model: a*t").err,
                 "it uses no column of the program's table"));
  CHECK(contains(with_table("", "table: {along: t}, model: h, value: a").err,
                 "the value is the sum of squares"));
  CHECK(contains(with_table("", "model: h").err, "it is about 'table'"));
}

}  // namespace
}  // namespace deft::test
