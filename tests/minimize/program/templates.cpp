// How values reach a program: placeholders, their formats, and the line on standard input.
#include "host/config/yaml.hpp"
#include "minimize/models.hpp"
#include "minimize/program/template.hpp"

namespace deft::test {
namespace {

std::string filled(const std::string& text) {
  const VariableList list = read_variables(parse_yaml(R"(variables:
  - {name: gap, lower: 0, upper: 2, step: 0.1}
  - {name: metal, choices: [steel, brass]}
  - {name: w, size: 2, lower: 0, upper: 9, type: integer})"));
  return Template({}, text, list).filled(std::vector{0.7, 1.0, 3.0, 4.0});
}

std::string written(const std::string& keys, double value,
                    const std::string& placeholder = "{{τ}}") {
  const VariableList list = read_variables(parse_yaml("variables: {name: τ, " + keys + "}"));
  return Template({}, placeholder, list).filled(std::vector{value});
}

TEST_CASE("placeholders are replaced, and other braces stay") {
  CHECK(filled("{{gap}}mm {{ metal }} {{w}} {{w[2]}}\r\n") == "0.7mm steel 3 4 4\r\n");
  CHECK(filled("{{gap:9.2e}}|{{w:3d}}|{{metal:>6}}") == " 7.00e-01|  3   4| steel");
  CHECK(filled("{{{gap}}} {{1,2},{3,4}} {{print x}} {{'{{'}}gap}} {{gap, w}} {{a: 1, b: 2}} {{") ==
        "{0.7} {{1,2},{3,4}} {{print x}} {{gap}} {{gap, w}} {{a: 1, b: 2}} {{");
  CHECK_THROWS_WITH(filled("{{gapp}}"), doctest::Contains("unknown placeholder 'gapp'; did you"));
  CHECK_THROWS_WITH(filled("{{gapp: 9.2e}}"), doctest::Contains("unknown placeholder 'gapp'"));
  CHECK_THROWS_WITH(filled("{{w[3]}}"), doctest::Contains("'w[3]'"));
}

TEST_CASE("once a name and a colon are seen, the field is filled or refused") {
  CHECK(filled("{{gap : .1f }}") == " 0.7");
  for (const char* text :
       {"{{gap:4d}}", "{{gap:%.3f}}", "{{gap:  9.2e}}", "{{gap:9.2e}", "{{gap:{w}}}",
        "{{metal:.2f}}", "{{w:s}}", "{{gap:F10.3}}", "{{gap:99999999999}}"}) {
    CHECK_THROWS_WITH(filled(text), doctest::Contains("no valid format"));
  }
}

TEST_CASE("formats give what Python's format does") {
  const auto real = [](const std::string& format, double value) {
    return written("lower: -1e9, upper: 1e9", value, "{{τ:" + format + "}}");
  };
  CHECK(real(" 12.5e", 3) == " 3.00000e+00");
  CHECK(real(" 12.5e", -3) == "-3.00000e+00");
  CHECK(real("=+9.2f", 3) == "+    3.00");
  CHECK(real("*^9,.1f", 1234.56) == "*1,234.6*");
  CHECK(real("010,.1f", -1234.56) == "-001,234.6");
  CHECK(real("09_.1f", -1234.56) == "-01_234.6");
  CHECK(real("z.1f", -0.01) == "0.0");
  CHECK(real(".1%", 0.256) == "25.6%");
  CHECK(real("10", 2) == "       2.0");
  CHECK(real("10.4", 2) == "       2.0");
  CHECK(real(".4", 123) == "123.0");
  CHECK(real(".4", 1234) == "1.234e+03");
  CHECK(real(".3", 0.000123456) == "0.000123");
  CHECK(real("g", 2) == "2");
  CHECK(real("#.0f", 2) == "2.");
  CHECK(written("lower: -99, upper: 99, type: integer", -42, "{{τ:05}} {{τ:#x}} {{τ:.1f}}") ==
        "-0042 -0x2a -42.0");
}

TEST_CASE("a real always has a point, and what was written as a whole number stays one") {
  CHECK(written("lower: 0, upper: 3", 2) == "2.0");
  CHECK(written("lower: 0, upper: 3", 1e-5) == "1.0e-05");
  CHECK(written("lower: 0, upper: 3, step: 0.5", 2) == "2.0");
  CHECK(written("lower: 0, upper: 4, step: 2", 2) == "2");
  CHECK(written("lower: 0, upper: 4, step: 2.0", 2) == "2.0");
  CHECK(written("lower: 0, upper: 4, step: 2, type: real", 2) == "2.0");
  CHECK(written("lower: 0, upper: 3, type: integer", 2) == "2");
  CHECK(written("values: [1, 1.5, 2]", 2, "{{τ}} {{τ:3}}") == "2   2");
  CHECK(written("values: [1, 2.0]", 2) == "2.0");
  CHECK(written("values: [1.0, 2.0], type: integer", 2) == "2");
  const Scratch folder;
  write_model(folder, "read line; [ \"$line\" = '2.0 2 2' ] && echo 7");
  CHECK(solved({folder.write("p.yaml", R"(variables:
  - {name: a, lower: 2, upper: 3, start: 2}
  - {name: b, values: [1.5, 2], start: 2}
  - {name: c, lower: 2, upper: 2, type: integer}
objective: {command: [./model]}
budget: 1)")})["best"]
            .get<double>() == 7);
}

TEST_CASE("what would reach the program otherwise than it reads gets a warning") {
  const Scratch folder;
  const auto warnings = [&](const std::string& deck, const std::string& more = "") {
    folder.write("deck", deck);
    return deft({"minimize",
                 folder.write(
                     "p.yaml",
                     "variables: [{name: x, lower: 0.1, upper: 0.2}" + more +
                         "]\nobjective: {command: [echo, 1], templates: [deck]}\nbudget: 3")})
        .err;
  };
  CHECK(warnings("{{x:12.5e}}").empty());
  CHECK(contains(warnings("a\n{{x:10}}"), "deck:2: a value is wider than the placeholder 'x:10'"));
  CHECK(contains(warnings("{{x}} {{2*x}}"), "'{{2*x}}' stays as it is"));
  CHECK(contains(warnings("${x}"), "has no placeholder such as {{x}}"));
  CHECK(contains(warnings("{{x}}", ", {name: m, choices: [a, b]}"),
                 "no placeholder uses the variable 'm'"));
  CHECK(contains(warnings("{{x}}", ", {name: m, choices: [mild steel, b]}"),
                 "'mild steel' is not one word"));
  CHECK(warnings("{{x}} {{m}}", ", {name: m, choices: [mild steel, b]}").empty());
}

}  // namespace
}  // namespace deft::test
