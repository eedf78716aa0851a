// `deft compare`, on results whose outcome is known.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/process.hpp"

namespace deft::test {
namespace {

using Json = nlohmann::json;

const std::string header = "algorithm,suite,function,dimension,run,evaluations,error,seconds\n";

/// The error of run r is `offset` + r/8.
std::string rows(const std::string& name, double offset, int functions, int runs = 6,
                 int budget = 1000) {
  std::string text;
  for (int function = 1; function <= functions; ++function) {
    for (int run = 1; run <= runs; ++run) {
      text += fmt::format("{},cec2017,{},30,{},{},{},0.5\n", name, function, run, budget,
                          offset + run / 8.0);
    }
  }
  return text;
}

Json compared(const std::string& csv, std::vector<std::string> options = {}) {
  const Scratch folder;
  options.insert(options.begin(), {"compare", folder.write("a.csv", csv), "--json"});
  const Exit exit = deft(options);
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  return Json::parse(exit.out);
}

std::string verdict(const std::string& csv) { return compared(header + csv)["overall"]["verdict"]; }

TEST_CASE("marks, totals and tests are against the baseline, and count for the other algorithm") {
  const std::string csv =
      header + rows("poor", 9, 12) + rows("good", 1, 12) + rows("fair", 1.01, 12);
  const Json json = compared(csv, {"--baseline", "FAIR"});
  const Json& good = json["overall"]["standings"][0];
  const Json& poor = json["overall"]["standings"][2];
  CHECK(good["algorithm"] == "good");
  CHECK(good["ties"] == 12);
  CHECK(good["wilcoxon"]["r_plus"] == 78);
  CHECK(poor["losses"] == 12);
  CHECK(poor["wilcoxon"]["r_minus"] == 78);
  CHECK(poor["u_score"].is_null());
  const Json& group = json["groups"][0];
  CHECK(group["classes"]["multimodal"]["poor"]["losses"] == 7);
  const Json& first = group["functions"][0]["results"]["poor"];
  CHECK(first["mark"] == "-");
  CHECK(first["vargha_delaney"] == 0);
  CHECK(first["rank_sum"]["p"].get<double>() == doctest::Approx(2.0 / 924));
  CHECK(first["rank_sum"]["method"] == "exact");
  CHECK(first["median"] == 9.4375);
  CHECK(first["worst"] == 9.75);
  // Run for run, the small lead is always there.
  CHECK(compared(csv, {"--baseline", "fair", "--test",
                       "signed-rank"})["overall"]["standings"][0]["wins"] == 12);
  CHECK(compared(csv)["overall"]["baseline"] == "good");
}

TEST_CASE("the verdict claims no more than the data shows") {
  CHECK(contains(
      verdict(rows("a", 1, 12) + rows("b", 2, 12)),
      "a has the best mean rank, 1.00, over 12 problems. It is significantly better than every"));
  CHECK(contains(verdict(rows("a", 1, 6) + rows("b", 2, 6) + rows("c", 3, 6)),
                 "significantly better than c; its lead over b is not"));
  CHECK(contains(verdict(rows("a", 1, 4) + rows("b", 2, 4)), "too few"));
  CHECK(contains(verdict(rows("a", 1, 1) + rows("b", 2, 1)), "every other algorithm (rank-sum"));
  CHECK(contains(verdict(rows("a", 1, 1, 1) + rows("b", 2, 1, 1)), "too few runs"));
  CHECK(contains(verdict(rows("a", 1, 9) + rows("b", 1, 9)), "a and b share"));
  CHECK(contains(verdict(rows("a", 1, 9)), "the only algorithm"));
}

TEST_CASE("too little data gives notes, and gaps and unequal budgets give warnings") {
  const Json json = compared(header + rows("a", 1, 3, 1) + rows("b", 2, 2, 1, 5000));
  const Json& result = json["groups"][0]["functions"][0]["results"]["b"];
  CHECK(result["rank_sum"] == Json{{"p", nullptr}, {"note", "needs at least two runs of each"}});
  CHECK(result["mark"].is_null());
  CHECK(result["std"].is_null());
  CHECK(json["overall"]["problems"] == 2);
  CHECK(contains(json["warnings"][0], "leaves out 1 of 3 functions"));
  CHECK(contains(json["warnings"][1], "a had 1000 evaluations and b had 5000"));
}

TEST_CASE("errors that agree to 12 digits are tied, unless the reading is strict") {
  const auto with = [](const char* error, const std::vector<std::string>& options = {}) {
    std::string csv = header;
    for (int run = 1; run <= 9; ++run)
      csv += fmt::format("a,s,7,2,{0},9,300,0\nb,s,7,2,{0},9,{1},0\n", run, error);
    return compared(csv, options);
  };
  const Json tied = with("300.00000000000006");
  CHECK(tied["overall"]["standings"][1]["ties"] == 1);
  CHECK(tied["overall"]["standings"][1]["mean_rank"] == 1.5);
  CHECK(tied["groups"][0]["functions"][0]["results"]["b"]["mean"] == 300.00000000000006);
  CHECK(with("300.00000000000006", {"--strict"})["overall"]["standings"][1]["losses"] == 1);
  CHECK(with("300.00000001")["overall"]["standings"][1]["losses"] == 1);
}

TEST_CASE("a test that cannot reach 5 % says so, and gives no mark") {
  const auto first_result = [](const Json& json) {
    return json["groups"][0]["functions"][0]["results"]["b"];
  };
  const Json three = compared(header + rows("a", 1, 1, 3) + rows("b", 2, 1, 3));
  CHECK(first_result(three)["mark"].is_null());
  CHECK(contains(three["warnings"][0], "cannot reach 5 %"));
  CHECK(contains(three["overall"]["verdict"], "too few runs"));
  const std::string five = header + rows("a", 1, 1, 5) + rows("b", 2, 1, 5);
  CHECK(first_result(compared(five))["mark"] == "-");
  CHECK(contains(compared(five, {"--test", "signed-rank"})["warnings"][0], "needs 6 pairs"));
  CHECK(first_result(compared(header + rows("a", 1, 1, 4) + rows("b", 2, 1, 4)))["mark"] == "-");
}

TEST_CASE("without a problem common to all, each group has a baseline of its own") {
  const Json json =
      compared(header + rows("a", 9, 2) + rows("b", 1, 2) + "a,s,1,2,1,9,5,0\nc,s,1,2,1,9,4,0\n");
  CHECK(json["overall"]["baseline"].is_null());
  CHECK(json["groups"][0]["ranking"]["baseline"] == "b");
  CHECK(json["groups"][1]["ranking"]["baseline"] == "c");
  CHECK(contains(json["warnings"][0], "the baseline of this group is b"));
}

TEST_CASE("an error below 0 is pointed out where the optimum is known") {
  CHECK(contains(compared(header + "a,cec2017,1,10,1,9,-5,0\n")["warnings"][0], "below 0"));
  CHECK(compared(header + "a,mine,1,10,1,9,-5,0\n")["warnings"].empty());
}

TEST_CASE("errors up to 1e-8 are zero unless told otherwise") {
  const std::string csv = header + "a,s,1,2,1,9,1e-9,0\n";
  CHECK(compared(csv)["groups"][0]["functions"][0]["results"]["a"]["mean"] == 0);
  CHECK(compared(csv, {"--zero", "0"})["groups"][0]["functions"][0]["results"]["a"]["mean"] ==
        1e-9);
}

TEST_CASE("a spreadsheet's file gives the same result") {
  const std::string plain = header + rows("a", 1, 2) + rows("b", 2, 2);
  std::string european = plain;
  std::replace(european.begin(), european.end(), ',', ';');
  std::replace(european.begin(), european.end(), '.', ',');
  std::string wide = "\xff\xfe";
  for (const char letter : european) wide += {letter == ';' ? '\t' : letter, '\0'};
  const Json expected = compared(plain);
  for (const std::string& variant :
       {"\xef\xbb\xbf" + plain, "Results, 2026\r\n\r\n" + plain + ",,,,,,,\n\n",
        "sep=;\n" + european, wide}) {
    CHECK(compared(variant) == expected);
  }
  const std::string noted = "algorithm,suite,function,dimension,run,error,\"a\nnote\"\n";
  CHECK(compared(noted + "a,s,1,2,1,3,\"two,\n\nlines\"\na\u00a0,s,1,2,2,\u22124\u202f,\n") ==
        compared(header + "a,s,1,2,1,,3,\na,s,1,2,2,,-4,\n"));
  CHECK(
      compared(
          "Error, Run,FUNCTION,Dimension,suite,algorithm,,\n2.5,1,F3,2,S,\"'=a,\"\"b\"\"\",,\n") ==
      compared(header + "\"'=a,\"\"b\"\"\",s,3,2,1,,2.5,\n"));
}

TEST_CASE("a file that cannot be read for sure gets the cause") {
  const Scratch folder;
  for (const auto& [csv, message] : std::map<std::string, std::string>{
           {"algorithm,suite,function,dimension,run\n", "lacks the column error"},
           {header, "holds no finished run"},
           {header + "a,s,1,2,1,9,,0\n", "a.csv:2: error: expected a number"},
           {header + "a,s,1,2,1,9,nan,0\n", "found 'nan'"},
           {header + "a,s,1,2,1,9,1-2,0\n", "found '1-2'"},
           {header + "a,s,1,2,1,9,\"1,234\",0\n", "can mean 1.234 or 1234"},
           {header + "a,s,1,2,1,9,1,5,0\n", "expected 8 fields"},
           {header + "a,s,1,2,1,9,1,0\nA,s,1,2,1,9,2,0\n", "a.csv:3: this run is on line 2 too"},
           {header + "a,s,1,2,1,9,1,\"\na,s,1,2,2,9,1,\"\n", "a.csv:2: a quote on this line"},
           {header + "a,s,1,2,1,9,1,\"x\ny\"\na,s,1,2,2,9,z,0\n", "a.csv:4: error"},
           {"algorithm;suite;function;dimension;run;error\na;s;1;2;1;0,5\na;s;1;2;2;1.234\n",
            "different decimal marks"}}) {
    const Exit exit = deft({"compare", folder.write("a.csv", csv)});
    CHECK(exit.status == 2);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
  }
}

TEST_CASE("a store compares with other stores and with its own export") {
  const Scratch folder;
  for (const std::string name : {"de", "jade"}) {
    deft({"run",
          folder.write("a.yaml", "{algorithms: [" + name +
                                     "], runs: 5, budget: 9000, problems: [{suite: classic, "
                                     "functions: [1-3], dimensions: 5, instance: 4}]}"),
          "--out", folder / name});
  }
  const Json both = Json::parse(
      deft({"compare", folder / "de", folder / "jade", "--json"}).out)["overall"]["standings"];
  CHECK(both[0]["u_score"].get<double>() + both[1]["u_score"].get<double>() == 3 * 25);
  CHECK(both[0]["score_2026"].get<double>() + both[1]["score_2026"].get<double>() == 3 * 90);

  const std::string csv = folder.write("de.csv", deft({"export", folder / "de"}).out);
  const Json group =
      Json::parse(deft({"compare", folder / "de", csv, "--json"}).out)["groups"].at(0);
  const Json& results = group["functions"][1]["results"];
  CHECK(results.at("de (" + csv + ")")["mean"] == results.at("de (" + folder / "de" + ")")["mean"]);
  CHECK(contains(deft({"compare", folder / "de", csv}).out, "share the best mean rank"));
  CHECK(deft({"compare", csv, csv}).status == 2);
}

}  // namespace
}  // namespace deft::test
