// Programs that work through files.
#include <cmath>
#include <numbers>
#include <set>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/models.hpp"
#include "minimize/program/output_pattern.hpp"

namespace deft::test {
namespace {

constexpr const char* beam_variables = R"(variables:
  - {name: gap, lower: 0, upper: 2, step: 0.1}
  - {name: metal, choices: [steel, "$(touch hacked); {{gap}}"]}
  - {name: w, size: 2, lower: 0, upper: 9, type: integer}
)";

double number_read(const std::string& keys, const std::string& text) {
  return OutputPattern(parse_yaml(keys)).number_from(text);
}

std::set<std::string> names_in(const std::string& folder) {
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder)) names.insert(entry.path().filename());
  return names;
}

TEST_CASE("a label finds the last number that follows it") {
  const std::string label = "label: max stress";
  for (const char* text :
       {"max stress = 1\nmax stress = 2.5\nmax stress analysis done\n", "max   stress:2.5 MPa\r\n",
        "max stress 0.25D+01, max stress2 = 7, climax stress = 8", R"({"max stress": 2.5, "a": 1})",
        "max stress,2.5\n", "(max stress = 2.5).", "The max stress: 2.5.\n"}) {
    CHECK_MESSAGE(number_read(label, text) == 2.5, text);
  }
  CHECK(number_read("label: 'f(x) ='", "f(x)=-3") == -3);
  CHECK(number_read(R"(pattern: '^ *\d+ +(\S+)$')", "n drag\r\n 1 5\r\n 2 4\r\nend\r\n") == 4);
  CHECK(number_read("file: out.txt", "result\n6\n\n") == 6);
  CHECK_THROWS_WITH(number_read(label, "stress = 1"), doctest::Contains("the label 'max stress'"));
  for (const char* last : {"*****", "2,5", "4.7k", "\n3"}) {
    CHECK_THROWS_WITH(number_read(label, fmt::format("max stress = 1\nmax stress = {}", last)),
                      doctest::Contains("instead of a number"));
  }
}

TEST_CASE("a letter of any alphabet is part of a word") {
  for (const char* text :
       {"T = 300\nΔT = 0.5\n", "T = 300\n\xb5T = 0.5\n", "→T\u00a0=\u00a0300 °C\n",
        "\xff\xfe T = 300, T₁ = 2, температураT = 1"}) {
    CHECK_MESSAGE(number_read("label: T", text) == 300, text);
  }
  CHECK(number_read("label: Δ", "Δ = −2\ndΔ = 3\nΔ1 = 4") == -2);
  CHECK(number_read("label: T (°C)",
                    "T (\xb0"
                    "C) 21") == 21);
  CHECK(number_read(R"(pattern: '\bT = (\S+)')", "T = 300\nΔT = 0.5\n") == 300);
}

TEST_CASE("PWD names the folder that the program runs in") {
  const Scratch folder;
  folder.write("deck.txt", "{{x}}\n");
  // Unlike a shell, awk takes the variable as it comes.
  const std::string file =
      folder.write("p.yaml", R"(variables: {name: x, lower: 1, upper: 5, start: 3}
objective:
  command: [awk, 'BEGIN { getline x < (ENVIRON["PWD"] "/deck.txt"); print x + 0 }']
  templates: [deck.txt]
budget: 1)");
  const Exit exit = deft({"minimize", file, "--json"}, {.environment = {{"PWD", folder / ""}}});
  CHECK(Json::parse(exit.out)["best"].get<double>() == 3);
}

TEST_CASE("the copy of a read-only folder can be written to") {
  const Scratch folder;
  for (const std::string& path :
       {folder.write("mesh/deep/nodes", "1\n"), folder / "mesh/deep", folder / "mesh"}) {
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_exec);
  }
  const std::string file = scripted(folder, "echo 1", "files: [mesh]", "budget: 1");
  solved({file, "--out", folder / "out"});
  for (const char* path : {"mesh", "mesh/deep", "mesh/deep/nodes"}) {
    CHECK(fs::status(folder / "out/evaluations/best/" + path).permissions() ==
          fs::perms::owner_all);
    fs::permissions(folder / path, fs::perms::owner_all);
  }
}

TEST_CASE("each evaluation has a folder, and only those of the best and the first failures stay") {
  const Scratch folder;
  folder.write("input.dat", "{{gap}}\n{{metal}}\n");
  folder.write("mesh/size", "5\n");
  folder.write("mesh/out.txt", "mass = -99\n");
  folder.write("big/table", "2\n");
  folder.write("settings.ini", "1\n");
  folder.write("model.sh", R"sh(read gap < input.dat; [ $# = 4 ] && [ $(cat "$1") = 1 ] || exit 9
[ $3 -lt 3 ] && exit
sleep 0.01; echo changed > "$1"; echo "stress: $(cat mesh/size big/table | tr -d '\n')"
awk -v g=$(head -1 input.dat) -v w=$4 'BEGIN { print "mass =", (g - 0.7)^2 + w }' > mesh/out.txt)sh");
  const std::string file = folder.write("p.yaml", beam_variables + std::string(R"(objective:
  command: [sh, model.sh, settings.ini, "{{metal}}", "{{w}}"]
  templates: [input.dat]
  files: [mesh]
  links: [big]
  value: mass + stress - 52
  outputs: [{name: mass, file: mesh/out.txt, label: mass}, {name: stress, label: stress}]
starts: [{gap: 0.7, w: [5, 0]}]
algorithm: de
budget: 40)"));
  const Json result = solved({file, "--threads", "4", "--out", folder / "out"});
  CHECK(result["best"].get<double>() == 0);
  CHECK(result["outputs"].dump() == R"({"mass":0.0,"stress":52.0})");
  CHECK(contains(deft({"export", folder / "out"}).out, "it wrote no file mesh/out.txt"));
  CHECK((names_in(folder / "out/evaluations") ==
         std::set<std::string>{"best", "failed-1", "failed-2", "failed-3"}));
  CHECK(read_file(folder / "out/evaluations/best/input.dat", mebibyte) == "0.7\nsteel\n");
  CHECK(lines_of(folder / "out/evaluations/best/deft-stdout.txt").at(0) == "stress: 52");
  CHECK(lines_of(folder / "settings.ini").at(0) == "1");
  for (const auto& entry : fs::recursive_directory_iterator(folder / "")) {
    CHECK(entry.path().filename() != "hacked");
  }

  fs::create_directory(folder / "tmp");
  const Exit unkept =
      deft({"minimize", file, "--json"}, {.environment = {{"TMPDIR", folder / "tmp"}}});
  CHECK(Json::parse(unkept.out).dump() == result.dump());
  CHECK(fs::is_empty(folder / "tmp"));
  folder.write("input.dat", "{{gap}}\n");
  CHECK(contains(deft({"minimize", file, "--out", folder / "out"}).err, "the templates or data"));
}

TEST_CASE("a template may be the program, or be saved as UTF-16") {
  const Scratch folder;
  write_model(folder, "cat in; echo {{gap}}");
  folder.write("in", std::string("\xff\xfe{\0{\0w\0}\0}\0 \0", 14));
  const std::string file = folder.write("p.yaml", beam_variables + std::string(R"(
objective: {command: [./model], templates: [model, in], outputs: [b, c]}
starts: {gap: 0.3, w: [1, 2]}
budget: 1)"));
  CHECK(solved({file})["outputs"].dump() == R"({"b":2.0,"c":0.3})");
}

TEST_CASE("what can be checked is refused before the first evaluation") {
  const Scratch folder;
  folder.write("input.dat", "a\n{{a}}\n{{c}}\n");
  folder.write("case/good.dat", "{{a}}");
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"templates: [input.dat]", "input.dat:3: unknown placeholder 'c'"},
           {"templates: [absent.dat]", "absent.dat"},
           {"files: [.]", "holds the problem file"},
           {"links: [case], templates: [case/good.dat]", "list it under 'files'"},
           {"links: [case], value: {file: case/out}", "list it under 'files'"},
           {"value: {file: ../out}", "a path inside"},
           {"value: {pattern: 'a(b'}", "no regular expression"},
           {"value: {pattern: 'a.*'}", "one group"},
           {"value: mas, outputs: [mass]", "did you mean 'mass'"},
           {"templates: [case/good.dat], persistent: true", "cannot have placeholders"}}) {
    const Exit exit = deft({"minimize", scripted(folder, "echo >> " + folder / "ran", options)});
    CHECK(exit.status == 2);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
  }
  CHECK_FALSE(fs::exists(folder / "ran"));
}

TEST_CASE("ngspice sizes a filter from catalogue parts") {
  const Scratch folder;
  const Exit exit = deft({"minimize", source_dir() + "/configs/problems/filter.yaml", "--json",
                          "--budget", "100", "--threads", "2"},
                         {.environment = {{"HOME", folder / ""}}});
  REQUIRE_MESSAGE(exit.status == 0, exit.err);
  const Json result = Json::parse(exit.out);
  CHECK(result["feasible"].get<bool>());
  CHECK(result["best"].get<double>() < 0.05);
  // The gain at the cutoff, by the filter's formula, is that of half the power.
  const auto part = [&](const char* name) { return result["x"][name].get<double>(); };
  const double omega = 2 * std::numbers::pi * result["outputs"]["cutoff"].get<double>() * 1e-6;
  CHECK(std::hypot(1 - omega * omega * part("r1") * part("r2") * part("c1") * part("c2"),
                   omega * part("c2") * (part("r1") + part("r2"))) ==
        doctest::Approx(std::sqrt(2)).epsilon(1e-3));
}

}  // namespace
}  // namespace deft::test
