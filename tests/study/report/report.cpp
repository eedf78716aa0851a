// `deft report`, and the exports that are made for a paper.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "host/support/files.hpp"
#include "host/support/text.hpp"
#include "study/experiment/database.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

using Json = nlohmann::json;

/// A finished experiment in which a hybrid and one of its children have hostile names.
class Results {
 public:
  explicit Results(const std::string& problems =
                       "{suite: cec2017, functions: [1, 3-9], dimensions: [2, 5], instance: 1}") {
    const Exit exit = deft({"run", folder.write("a.yaml", R"(
algorithms:
  - de
  - name: '=a<script>&_%|/../\x'
    strategy: {type: switching, of: [jade, {use: shade, name: '</svg><img>'}]}
runs: 4
budget: 10000
problems: [)" + problems + "]"),
                            "--out", out});
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
  }

  std::string exported(const std::string& format, std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {"export", out, "--format", format});
    const Exit exit = deft(options);
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    return exit.out;
  }

  std::string page() const {
    REQUIRE(contains(deft({"report", out}).out, out + "/report.html"));
    return read_file(out + "/report.html", 64 * mebibyte);
  }

  Scratch folder;
  std::string out = folder / "out";
};

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto place = text.find(part); place != std::string::npos; place = text.find(part, place + 1))
    ++count;
  return count;
}

void check_markup(const std::string& text) {
  for (const char* forbidden :
       {"<script", "<img", "nan,", ",nan", "\"nan", "inf,", ",inf", " src=", "href=http"}) {
    CHECK_MESSAGE(!contains(text, forbidden), std::string(forbidden));
  }
}

TEST_CASE("the report leads with the answer, has every plot, and keeps names as text") {
  const std::string page = Results().page();
  CHECK(page.find("has the best mean rank") < page.find("<table"));
  CHECK(contains(page, "=a&lt;script&gt;&amp;_%"));
  CHECK_FALSE(contains(page, "incomplete"));
  check_markup(page);
  // Overall ranks and two ECDFs; then for each dimension ranks, three ECDFs, five legends, five
  // gauges, two shares, and five a function.
  CHECK(occurrences(page, "<svg ") == 3 + 2 * (16 + 5 * 8));
  CHECK(page.find("% of targets reached") < page.find("</header>"));
  CHECK(contains(page, "F3 <span>Zakharov</span>"));
  CHECK(contains(page, "<title>F9 Levy</title>"));
  CHECK(occurrences(page, "</svg>") == occurrences(page, "<svg "));
}

TEST_CASE("the configuration at the end of the report makes the same results") {
  const Results results;
  const std::string page = results.page();
  CHECK(contains(page, "deft " DEFT_VERSION));
  for (auto start = page.find("<pre>"); start != std::string::npos;
       start = page.find("<pre>", start)) {
    start += 5;
    std::string file = page.substr(start, page.find("</pre>", start) - start);
    for (const auto& [entity, letter] : {std::pair<std::string, std::string>("&quot;", "\""),
                                         {"&lt;", "<"},
                                         {"&gt;", ">"},
                                         {"&amp;", "&"}}) {
      for (auto place = file.find(entity); place != std::string::npos;
           place = file.find(entity, place + 1))
        file.replace(place, entity.size(), letter);
    }
    CHECK(deft({"run", results.folder.write("again.yaml", file), "--out", results.folder / "again"})
              .status == 0);
  }
  CHECK(exported_rows(results.folder / "again") == exported_rows(results.out));
}

TEST_CASE("an incomplete experiment says so, down to a single run") {
  const Results results;
  Database database(results.out + "/results.sqlite", false);
  database.execute("DELETE FROM runs WHERE algorithm = 'de' AND (function = 3 OR run > 1)");
  CHECK(contains(results.page(), "is incomplete: 78 of 128 runs are done"));
  CHECK(contains(results.exported("markdown"), "not run"));
  database.execute("DELETE FROM runs WHERE id > (SELECT min(id) FROM runs)");
  check_markup(results.page());
  database.execute("DELETE FROM runs");
  CHECK(deft({"report", results.out}).status == 2);
}

TEST_CASE("errors of zero, of 1e200 and of infinity all plot") {
  const std::string page =
      Results("{suite: classic, functions: [7, 13], dimensions: [1, 120, 400]}").page();
  check_markup(page);
  CHECK(contains(page, "<b>inf</b>"));
}

TEST_CASE("tables escape names, and bold the best") {
  const Results results;
  const std::string latex = results.exported("latex");
  CHECK(
      contains(latex, R"(=a\textless{}script\textgreater{}\&\_\%\textbar{}/../\textbackslash{}x)"));
  CHECK(contains(latex, R"(\toprule)"));
  CHECK(contains(latex, R"(\textbf{)"));
  CHECK(contains(latex, R"(\label{tab:cec2017-instance-1-D5-mean})"));
  std::set<std::string_view> labels;
  for (const std::string_view line : split(latex, '\n')) {
    if (line.starts_with("\\label")) CHECK(labels.insert(line).second);
  }
  CHECK(labels.size() == occurrences(latex, "\\caption"));
  CHECK_FALSE(contains(latex, "xelatex"));
  const std::string markdown = results.exported("markdown");
  CHECK(contains(markdown, R"(| =a&lt;script&gt;&amp;\_%\|/../\\x |)"));
  CHECK(contains(markdown, "| unimodal |"));
}

TEST_CASE("LaTeX spells Greek letters, and names the engine that other scripts need") {
  const Scratch folder;
  const auto latex_for = [&](const std::string& name) {
    deft({"run",
          folder.write("a.yaml", "{algorithms: [{use: de, name: " + name +
                                     "}], runs: 1, budget: 100, "
                                     "problems: {suite: classic, functions: 1, dimensions: 2}}"),
          "--out", folder / name});
    return deft({"export", folder / name, "--format", "latex"});
  };
  const Exit greek = latex_for("ε-DÉ");
  CHECK(contains(greek.out, R"($\varepsilon$-DÉ)"));
  CHECK(greek.err.empty());
  const Exit chinese = latex_for("差分进化");
  CHECK(contains(chinese.out, "xelatex"));
  CHECK(contains(chinese.err, "xelatex"));
}

TEST_CASE("every table of records is valid JSON with the rows of its CSV") {
  const Results results;
  for (const std::string table :
       {"runs", "summaries", "traces", "points", "contributions", "dynamics", "targets"}) {
    const Json json = Json::parse(results.exported("json", {"--table", table}));
    const std::string csv = results.exported("csv", {"--table", table});
    CHECK(json.size() + 1 == occurrences(csv, "\n"));
    CHECK(json.at(0)["algorithm"] == R"(=a<script>&_%|/../\x)");
    CHECK(contains(csv, "\n'=a<script>"));
  }
}

TEST_CASE("plots are files with harmless names") {
  const Results results;
  CHECK(results.exported("svg", {"--out", results.folder / "plots"}).starts_with("183 files"));
  const std::string place = results.folder / "plots/cec2017-instance-1-D5";
  CHECK(files_in(place, ".svg").size() == 91);
  CHECK(fs::exists(place + "/evaluations-%3Da%3Cscript%3E%26%5F%25%7C%2F..%2F%5Cx.svg"));
  for (const fs::path& file : files_in(place, ".svg")) check_markup(read_file(file, mebibyte));
  CHECK(deft({"export", results.out, "--format", "svg"}).status == 2);
}

TEST_CASE("competition files have the errors that shorter runs end with") {
  const Results results;
  const auto lines = [&](const char* protocol, const char* name) {
    results.exported("cec", {"--out", results.folder / protocol, "--protocol", protocol});
    const std::string text = read_file(
        results.folder / fmt::format("{}/cec2017-instance-1/{}", protocol, name), mebibyte);
    const auto views = split(trimmed(text), '\n');
    return std::vector<std::string>(views.begin(), views.end());
  };
  const Finished staged(
      "{algorithms: [auto], runs: 1, budget: 1000, problems: {suite: cec2017, "
      "functions: 5, dimensions: 5, instance: 1}}");
  output_of({"export", staged.out, "--format", "cec", "--out", staged.folder / "cec"});
  CHECK(fs::exists(staged.folder / "cec/cec2017-instance-1/auto_5_5.txt"));
  const auto errors_after = [&](int budget) {
    const std::string out = results.folder / std::to_string(budget);
    deft({"run",
          results.folder.write(
              "b.yaml", fmt::format("{{algorithms: [de], runs: 4, budget: {}, problems: [{{suite: "
                                    "cec2017, functions: 5, dimensions: 5, instance: 1}}]}}",
                                    budget)),
          "--out", out});
    std::string errors;
    for (const std::string& row : exported_rows(out))
      errors.append(errors.empty() ? "" : " ").append(split(row, ',')[6]);
    return errors;
  };
  const auto of_2017 = lines("2017", "de_5_5.txt");
  REQUIRE(of_2017.size() == 14);
  CHECK(of_2017[3] == errors_after(500));
  CHECK(of_2017[13] == errors_after(10'000));
  const auto of_2024 = lines("2024", "de_4_5.txt");  // F5 is the fourth without F2
  REQUIRE(of_2024.size() == 1000);
  CHECK(of_2024[122] == errors_after(1230));
  const auto of_2026 = lines("2026", "de_4_5.txt");
  CHECK(of_2026.size() == 1001);
  CHECK(of_2026[0] == errors_after(100));
}

}  // namespace
}  // namespace deft::test
