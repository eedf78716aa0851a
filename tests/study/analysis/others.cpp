// `deft compare` on what others publish: the competitions' result files, and tables of means.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/analysis/significance.hpp"
#include "support/results.hpp"

namespace deft::test {
namespace {

using nlohmann::json;

json first_results(const json& comparison) {
  return comparison["groups"][0]["functions"][0]["results"];
}

json comparison_of(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"compare", "--json"});
  return json::parse(output_of(arguments));
}

void check_refusal(std::vector<std::string> arguments, const std::string& message) {
  arguments.insert(arguments.begin(), "compare");
  const Exit exit = deft(arguments);
  CHECK(exit.status == 2);
  CHECK_MESSAGE(contains(exit.err, message), exit.err);
}

/// Two runs that end at 1.5 and 2.5.
std::string falling_rows(int count, const char* format = "{}.5 {}.5\n") {
  std::string text;
  for (int row = count; row > 0; --row) text += fmt::format(fmt::runtime(format), row, row + 1);
  return text;
}

TEST_CASE("Welch's test agrees with SciPy's ttest_ind_from_stats") {
  CHECK(welch({51, 12, 3.1}, {25, 10.2, 4.4}).p.value_or(0) ==
        doctest::Approx(0.07485071312548641).epsilon(1e-9));
  CHECK(welch({3, 1, 0.2}, {5, 2, 0.9}).p.value_or(0) ==
        doctest::Approx(0.06667577870621225).epsilon(1e-9));
  CHECK(welch({9, 1, 0}, {9, 2, 0}).p == 0);
  CHECK(welch({9, 1, 0}, {9, 1, 0}).p == 1);
  CHECK_FALSE(welch({1, 1, 0}, {9, 2, 1}).p);
}

TEST_CASE("a table of means is tested by Welch's test, beyond its rounding, with a note") {
  const Scratch folder;
  std::string runs = "algorithm,suite,function,dimension,run,error\n";
  for (int function = 1; function <= 3; ++function) {
    for (int run = 1; run <= 5; ++run)
      runs += fmt::format("ours,cec2017,{},30,{},300.2{}\n", function, run, run);
  }
  const std::string paper =
      folder.write("Paper.csv",
                   "Function;Dimension;Runs;Mean;Std. Dev.\nF1;30;51;3,00E+02;0\n"
                   "F2;30;51;3,05E+02;2\nF3;30;51;1;\n");
  const json both = comparison_of({folder.write("ours.csv", runs), paper, "--baseline", "ours"});
  CHECK(contains(both["warnings"][0], "Welch's t-test"));
  const json& functions = both["groups"][0]["functions"];
  CHECK(functions[0]["results"]["Paper"]["mark"] == "=");
  CHECK(functions[1]["results"]["Paper"]["mark"] == "-");
  CHECK(functions[1]["results"]["Paper"]["median"].is_null());
  CHECK(functions[2]["results"]["Paper"]["welch"]["note"] == "needs both deviations");
  CHECK(both["overall"]["standings"][0]["mean_rank"] == 1.5);
  CHECK(
      contains(output_of({"compare", paper, "--suite", "cec2014"}), "cec2014 (official), D = 30"));
  check_refusal({paper}, "give --suite");
  check_refusal({folder.write("a.csv", "function,dimension,mean,std\n1,2,3,4\n")}, "give --suite");
  check_refusal({folder.write("a.csv", "function,dimension,runs,mean,std\n1,2,5,3,4\n1,2,5,3,4\n")},
                "a.csv:3: this algorithm and function is on line 2 too");
}

TEST_CASE("a store's summaries read back, with pooled instances") {
  const Finished results(
      "{algorithms: [de], budget: 300, problems: {suite: bbob, functions: 2, dimensions: 2, "
      "instances: [1-3, 7]}}");
  const std::string csv =
      results.folder.write("a.csv", output_of({"export", results.out, "--table", "summaries"}));
  const json both = results.compared({csv});
  CHECK(both["groups"].size() == 1);
  CHECK(both["groups"][0]["instance"] == "1-3, 7");
  CHECK(both["overall"]["standings"][1]["ties"] == 1);
}

TEST_CASE("result files read back as they were exported, and score as their store") {
  for (const auto& [suite, protocol, score] : {std::array<std::string, 3>{"cec2017", "2017", ""},
                                               {"cec2017", "2026", "score_2026"},
                                               {"cec2020", "2020", "suite_score"},
                                               {"cec2022", "2022", "suite_score"}}) {
    const std::string& year = protocol;  // Clang 14 cannot capture a binding
    CAPTURE(year);
    const Finished results(fmt::format(
        "{{algorithms: [{{use: jade, name: my_de 1}}], runs: 3, problems: {{suite: {}, functions: "
        "{}, dimensions: {}, instance: 1}}}}",
        suite, suite == "cec2017" ? 3 : 1, suite == "cec2022" ? 10 : 5));
    const std::string files = results.folder / "files";
    output_of({"export", results.out, "--format", "cec", "--out", files, "--protocol", protocol});
    const json both = results.compared({files});
    REQUIRE(both["overall"]["problems"] == 1);
    const json ours = first_results(both).at("my_de 1 (" + results.out + ")");
    const json theirs = first_results(both).at("my_de 1 (" + files + ")");
    CHECK(theirs["runs"] == 3);
    CHECK(theirs["mean"] == ours["mean"]);
    CHECK(theirs["success_rate"] == 1);
    CHECK((theirs["ert"] == ours["ert"]) == (protocol == "2022"));
    if (score.empty()) continue;
    const json& standings = both["overall"]["standings"];
    CHECK(standings[0][score] > 0);
    CHECK(standings[0][score] == standings[1][score]);
  }
}

TEST_CASE("a result file is read however it was saved") {
  const Scratch folder;
  std::string timed;
  std::array<std::string, 2> turned;
  for (int row = 14; row > 0; --row) {
    timed += fmt::format("{},{}.5,{}.5\n", 1500 - 100 * row, row, row + 1);
    turned = {fmt::format("{} {}.5", turned[0], row), fmt::format("{} {}.5", turned[1], row + 1)};
  }
  for (const std::string& text :
       {falling_rows(14), "Results of v1.0\r\n\r\n" + falling_rows(14, "{},5\t{},5\r\n"),
        falling_rows(14, "   {}.5e+00, {}.5e+00,\n"), timed, turned[0] + '\n' + turned[1]}) {
    const json read =
        first_results(comparison_of({folder.write("CEC-2014/x/A_B_F7_30D.txt", text)}))["A_B"];
    CHECK(read["runs"] == 2);
    CHECK(read["mean"] == 2);
  }
}

/// Two runs of a thousand checkpoints that end at 0 and 3.
std::string thousandths() {
  std::string text;
  for (int row = 999; row >= 0; --row)
    text += fmt::format("{}\t{}\n", std::max(row - 499, 0), row + 3);
  return text;
}

TEST_CASE("the files of the entrants to CEC 2024 are read under their own names") {
  const Scratch folder;
  folder.write("a/last_row_F29_D30.txt", thousandths() + "150123\t300000\n");
  folder.write("b/hashes_F#29_D#30.mat", thousandths());
  folder.write("c/gap_D30_S30.txt", thousandths());
  folder.write("d/converted_F29_Min_EV.txt", thousandths());
  folder.write("d/converted_F29_Min_EV.mat", "MATLAB 5.0 MAT-file");
  folder.write("folder/30D/F29.csv", thousandths());
  const Exit exit = deft({"compare", "--json", folder / "", "--suite", "cec2017"});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  const json read = json::parse(exit.out);
  CHECK(read["groups"][0]["functions"][0]["function"] == 30);
  for (const char* name : {"last_row", "hashes", "gap", "converted", "folder"}) {
    CHECK(first_results(read).at(name)["mean"] == 1.5);
  }
  CHECK(first_results(read)["last_row"]["ert"] == 450'123);
  CHECK_FALSE(contains(exit.err, "left out"));
  check_refusal({folder / "d/converted_F29_Min_EV.mat"}, "is a MATLAB file");
  for (const char* name : {"a/notes.txt", "a/more.txt", "a/times.txt"}) folder.write(name, "");
  const std::string warnings = deft({"compare", folder / "a", "--suite", "cec2017"}).err;
  CHECK(contains(warnings, "more.txt and 2 more files are left out"));
  CHECK_FALSE(contains(warnings, "times.txt"));
}

TEST_CASE("a paper's table has a column for each algorithm") {
  const Scratch folder;
  const std::string table = folder.write("t.csv",
                                         "Function,L-SHADE,jSO\nF1,1.2E+03±3.0E+02 +,1.0E+03 "
                                         "(2E+02)\nF3,1 \xb1 0.5,-\n+/=/-,1/0/0,\n");
  const json read = first_results(
      comparison_of({table, "--suite", "cec2017", "--dimension", "30", "--runs", "51"}));
  CHECK(read["L-SHADE"]["mean"] == 1200);
  CHECK(read["jSO"]["std"] == 200);
  CHECK(read["jSO"]["runs"] == 51);
  check_refusal({table, "--suite", "cec2017"}, "give --dimension D");
  check_refusal({folder.write("u.csv", "Function,A\nF1,3\n")}, "runs, mean and std");
  const std::string thousands =
      folder.write("v.tsv", "A\t1\t10\t51\t1,250\t300\nB\t1\t10\t51\t740\t200\n");
  std::vector<std::string> arguments{thousands, "--suite", "cec2017", "--columns",
                                     "algorithm,function,dimension,runs,mean,std"};
  check_refusal(arguments, "can mean 1.25 or 1250");
  arguments.insert(arguments.end(), {"--decimal", "point"});
  CHECK(first_results(comparison_of(arguments))["A"]["mean"] == 1250);
}

TEST_CASE("values that include the bias get a warning, and can be turned into errors") {
  const Scratch folder;
  std::string text = "algorithm,function,dimension,runs,mean,std\n";
  for (const int function : {1, 3, 4, 5, 6, 7}) {
    text += fmt::format("theirs,{0},10,30,{0}01,0.5\nmine,{0},10,30,20,0.5\npoor,{0},10,30,9e4,1\n",
                        function);
  }
  const std::string table = folder.write("t.csv", text + "Total,26,180,540,1,1\n");
  CHECK(contains(deft({"compare", table, "--suite", "cec2017"}).err,
                 "t.csv:20: this row is labelled 'Total'"));
  const json doubted = comparison_of({table, "--suite", "cec2017"});
  CHECK(contains(doubted["warnings"][0], "give --values 'theirs'"));
  CHECK_FALSE(contains(doubted["warnings"][1], "--values"));
  const json corrected = comparison_of({table, "--suite", "cec2017", "--values", "theirs"});
  CHECK(corrected["overall"]["standings"][0]["algorithm"] == "theirs");
  CHECK(first_results(corrected)["theirs"]["mean"] == 1);
  CHECK_FALSE(contains(corrected["warnings"].dump(), "--values"));
  check_refusal({table, "--suite", "cec2017", "--values", "their"}, "did you mean 'theirs'");
  check_refusal({table, "--suite", "own", "--values", "theirs"}, "the bias of own F1 is not known");
}

TEST_CASE("the score of CEC2020 leaves out F6 in dimension 5") {
  const Scratch folder;
  const json read = comparison_of({folder.write(
      "a.csv",
      "algorithm,suite,function,dimension,run,error\n"
      "a,cec2020,5,5,1,1\na,cec2020,6,5,1,9\nb,cec2020,5,5,1,1.2\nb,cec2020,6,5,1,0.1\n")});
  CHECK(read["overall"]["standings"][0]["suite_score"] == 100);
  CHECK(read["overall"]["standings"][1]["suite_score"].get<double>() == doctest::Approx(200.0 / 3));
}

TEST_CASE("COCO's logs read back as they were exported") {
  const Finished results(
      "{algorithms: [jade], budget: 4000, problems: {suite: bbob, functions: [1, 8], dimensions: "
      "2, instances: 1-3}}");
  const std::string logs = results.folder / "logs";
  output_of({"export", results.out, "--format", "coco", "--out", logs});
  const json both = results.compared({logs});
  CHECK(both["warnings"].dump().find("evaluations") == std::string::npos);
  for (const json& function : both["groups"][0]["functions"]) {
    const json ours = function["results"].at("jade (" + results.out + ")");
    const json theirs = function["results"].at("jade (" + logs + ")");
    CHECK(theirs["runs"] == 3);
    CHECK(theirs["ert"] == ours["ert"]);
    CHECK(theirs["mean"].get<double>() == doctest::Approx(ours["mean"].get<double>()));
  }
}

TEST_CASE("COCO's oldest logs name no suite, and repeat their instances") {
  const Scratch folder;
  const std::string start =
      "% function evaluation | noise-free fitness - Fopt | best noise-free fitness - Fopt\r\n";
  folder.write("data/f1.dat",
               start + "1 +9.0e+000 +9.0e+000\r\n40 +1e-009 +1e-009\r\n" + start + "1 5 5\r\n");
  folder.write("data/f1.tdat", start + "1 9 9\r\n" + start + "1 5 5\r\n100 7 4\r\n");
  const std::string entry =
      "funcId = 1, DIM = 2, Precision = 1.000e-008, algId = 'DE, old'\r\n%\r\n"
      "data\\f1.dat, 1:40|-9.0e-009, 1:100|4.0e+000";
  const json read = first_results(comparison_of({folder.write("f1.info", entry)}))["DE, old"];
  CHECK(read["mean"] == 2);
  CHECK(read["ert"] == 140);
  check_refusal({folder.write("f1.info", entry + ", 2:5|1")}, "f1.info:3: this lists more runs");
}

TEST_CASE("one that is ambiguous is refused with its line") {
  const Scratch folder;
  const auto refused = [&](const std::string& text, const std::string& message) {
    check_refusal({folder.write("a_1_10.txt", text), "--suite", "cec2014"}, message);
  };
  refused(falling_rows(13), "a_1_10.txt:1: expected a row for each of 14 or 1000 or 1001");
  refused(falling_rows(13) + "1.5\n", "a_1_10.txt:14: expected 2 fields");
  refused(falling_rows(13) + "1.5 NaN\n", "a_1_10.txt:14: expected a number, found 'NaN'");
  refused(falling_rows(13) + "1.5 1,234\n", "a_1_10.txt:14: '1,234' and '13.5' on line 1");
  refused(falling_rows(13) + "1.5 9\n", "a_1_10.txt:14: the best error of a run cannot rise");
  check_refusal({folder.write("a_1_10.txt", falling_rows(14))}, "give --suite");
  check_refusal({folder.write("cec2022/a_1_10.txt", falling_rows(17))},
                ":17: expected the evaluations");

  for (int function = 1; function <= 29; ++function)
    folder.write(fmt::format("cec2017/a_{}_10.txt", function), falling_rows(14));
  check_refusal({folder / "cec2017"}, "Give --protocol");
  for (const auto& [protocol, last] : {std::pair("2017", 29), {"2024", 30}}) {
    const json read = comparison_of({folder / "cec2017", "--protocol", protocol});
    CHECK(read["groups"][0]["functions"].back()["function"] == last);
  }
}

}  // namespace
}  // namespace deft::test
