#include "fuzz/targets.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <stdexcept>

#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/engine/engine.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/core/scheduler.hpp"
#include "minimize/fit/fit.hpp"
#include "minimize/history/history.hpp"
#include "minimize/problem/expression.hpp"
#include "minimize/problem/problem_file.hpp"
#include "minimize/program/answer.hpp"
#include "minimize/program/output_pattern.hpp"
#include "minimize/program/template.hpp"
#include "minimize/support/descriptor.hpp"
#include "minimize/support/own_folder.hpp"
#include "study/analysis/coco_logs.hpp"
#include "study/analysis/comparison.hpp"
#include "study/analysis/number_grid.hpp"
#include "study/experiment/experiment.hpp"
#include "study/tuning/drawing.hpp"
#include "study/tuning/tuning.hpp"
#include "support/zip.hpp"

namespace deft::test {
namespace {

/// Leaves out what names a file or a program, so that a target reads nothing but its input.
bool reaches_outside(const Node& node) {
  const std::string& text = node.text;
  if (text.starts_with('/') || text.find("..") != std::string::npos) return true;
  for (const char* key : {"plugins", "command", "data"}) {
    if (node.find(key) != nullptr) return true;
  }
  return std::any_of(node.items.begin(), node.items.end(), reaches_outside);
}

bool settings(const std::string& input) try {
  static Host host;
  const Node root = parse_yaml(input);
  if (reaches_outside(root)) return false;
  if (root.find("variables") != nullptr) {
    const ProblemFile problem(&host, root);
    const Model& model = problem.model();
    const Coordinates x = model.space.decoded(model.space.bounds().lower());
    model.judged(x, evaluate_point(x, model, *problem.evaluator()));
  } else if (root.find("algorithms") != nullptr) {
    // Making large problems and populations is slow by nature, so the experiment's are fixed.
    Node small = root;
    small.set(parse_yaml("problems: {suite: classic, functions: 1, dimensions: 2}").items[0]);
    read_experiment(host, small);
  } else {
    read_algorithm(host.registry(), host.library(), "", host.library().layers_of(root), {2, 1000});
  }
  return true;
} catch (const BadInput&) {
  return false;
}

bool tuning(const std::string& input) try {
  static Host host;
  Node root = parse_yaml(input);
  if (!root.is_map() || reaches_outside(root)) return false;
  // As in an experiment, the problems are fixed.
  const Node small = parse_yaml(
      "{training: {suite: classic, functions: 1, dimensions: 2},"
      " validation: {suite: classic, functions: 2, dimensions: 2}}");
  for (const Node& problems : small.items) root.set(problems);
  const Tuning read(host, root);
  Random random(1);
  to_yaml(read.algorithm_at(draw_uniformly(read.space(), random)));
  return true;
} catch (const BadInput&) {
  return false;
}

bool size(const std::string& input) try {
  const std::size_t count = read_count(scalar_node("", input), {1, 1e7}, {{"D", 30}, {"B", 3e5}});
  if (count < 1 || count > 10'000'000) throw std::logic_error("a size is out of its range");
  return true;
} catch (const BadInput&) {
  return false;
}

/// Throws std::logic_error if the algorithm proposes a point outside the box.
void run_briefly(const Node& file) {
  constexpr std::size_t budget = 80;
  static Host host;
  const Algorithm algorithm = read_algorithm(host.registry(), host.library(), "",
                                             host.library().layers_of(file), {2, budget});
  const Bounds bounds(std::array{0.0, 0.0}, std::array{1.0, 1.0});
  for (Engine engine(algorithm, bounds, budget, 1); !engine.spent();) {
    std::vector<Fitness> results;
    for (std::size_t k = 0; k < engine.ask().size(); ++k) {
      const auto x = engine.ask()[k];
      if (!(0 <= x[0] && x[0] <= 1 && 0 <= x[1] && x[1] <= 1))
        throw std::logic_error("a point is outside");
      results.push_back(x[1] < 0.9 ? Fitness{x[0]} : failed);
    }
    engine.tell(results);
  }
}

/// As a mutation that runs, beside donors and rules, and as a problem's formula.
bool formula(const std::string& input) try {
  try {
    const std::vector<std::string> names{"x", "w[1]", "w[2]"};
    const std::vector numbers{1.0, 2.0, 3.0};
    const FitForm form(parse_formula(input), KnownNames(names));
    std::vector<Syntax> formulas{form.term};
    formulas.insert(formulas.end(), form.residuals.begin(), form.residuals.end());
    for (const Syntax& each : formulas) RowFormula(each, names, {"y"}).sum(numbers, {{numbers}, 3});
  } catch (const std::invalid_argument&) {
    // Most of a mutation's words are none of a problem's.
  }
  Node file = parse_yaml(
      "{population: 9, strategy: {mutation: {type: formula, v: x, donors: {a: {from: both}}, "
      "where: "
      "{m: {type: memory, learn: mean(F)}, w: {type: inherited}, c: {type: choice}}}}}");
  file.items[1].items[0].items[1].text = input;
  run_briefly(file);
  return true;
} catch (const BadInput&) {
  return false;
}

/// An algorithm with every construct that sees the population. A $ and a letter mark each place.
constexpr const char* with_all_constructs = R"yaml(
population: 7
updating: $a deferred
sizing:
  {type: formula, size: $b N + 4*t, largest: 20, newcomers: {from: $c past, at: $d x, count: $e 2}}
selection: {type: formula, rival: {by: $f norm(y - u), take: best}, wins: $g f(u) < f(rival)}
strategy:
  type: restart
  when: $h g > 3 + m
  size: $i N + 1
  where: {m: {type: memory, learn: $j M}}
  pools: {record: {keeps: population}}
  newcomers: {from: record, count: 2}
  of:
    - type: de
      retries: $k 0
      targets: {among: $l 1, count: $m 5}
      pools: {past: {size: 5, when: $n 1, full: {among: $o 1}, start: population}}
      where:
        s: {type: groups, size: $p 3, by: $q norm(y - seed)}
        c: {type: groups, joins: $r a}
        d: $s sum_y(norm(y - x))
        far: $t norm(y - best)
      donors: {a: {by: $u far, last: $v 3, from: $w population, take: $x random, per: $y trial}}
      adaptation: {type: formula, F: $z 0.5}
      mutation:
        type: formula
        v: $A b + F*(p - q)
        donors: {b: {from: $B s, weight: $C d(y), among: $D 1, sample: $E all}}
        where:
          p: {type: inherited, start: $F x, draw: $G M, after: $H u, kept_by: $I all}
          q: {type: memory, start: $J best, learn: $K mean_u(u), failure: $L M}
      repair: {type: formula, to: $M x}
)yaml";

void fill_places(Node& node, const std::map<char, std::string>& texts) {
  for (Node& item : node.items) fill_places(item, texts);
  if (!node.text.starts_with('$')) return;
  const auto found = texts.find(node.text[1]);
  node.text = found != texts.end() ? found->second : node.text.substr(3);
}

/// Each line is the letter of a place in that algorithm, followed by the text for it.
bool constructs(const std::string& input) try {
  std::map<char, std::string> texts;
  for (const std::string_view line : split(input, '\n')) {
    if (!line.empty()) texts[line[0]] = trimmed(line.substr(1));
  }
  Node file = parse_yaml(with_all_constructs);
  fill_places(file, texts);
  if (reaches_outside(file)) return false;
  run_briefly(file);
  return true;
} catch (const BadInput&) {
  return false;
}

bool ranges(const std::string& input) try {
  const auto counts = read_counts(parse_yaml(input), {1, 30});
  if (counts.empty() || counts.front() < 1 || counts.back() > 30) {
    throw std::logic_error("a range is empty or out of bounds");
  }
  return true;
} catch (const BadInput&) {
  return false;
}

/// A file that holds the input for as long as this lives.
struct FileInMemory {
  explicit FileInMemory(const std::string& input) {
    std::ofstream(path, std::ios::binary) << input;
  }

  Descriptor memory{memfd_create("input", MFD_CLOEXEC)};
  std::string path = "/proc/self/fd/" + std::to_string(memory.number());
};

bool csv(const std::string& input) try {
  static const Host host;
  const Study study(host, read_sources(host, {FileInMemory(input).path},
                                       {.suite = "cec2017", .dimension = 2, .runs = 3}));
  compare(study, {});
  return true;
} catch (const BadInput&) {
  return false;
}

bool matrix(const std::string& input) try {
  const NumberGrid grid(FileInMemory(input).path, {});
  return grid.columns() > 0;
} catch (const BadInput&) {
  return false;
}

bool table(const std::string& input) try {
  const FileInMemory file(input);
  DataFiles data{{file.path}, {}, true};
  if (TableFile(file.path).unnamed_columns() == 2) data.format.columns = {"t", "y"};
  const auto columns = read_data(data, {{"t"}, {"y"}, {"e", false}}).columns;
  if (columns.size() < 2 || columns[0].numbers.empty() ||
      columns[0].numbers.size() != columns[1].numbers.size())
    throw std::logic_error("the columns are empty or unequal");
  return true;
} catch (const BadInput&) {
  return false;
}

/// The input is a sheet's XML, since a change to the archive would only break its checksum.
bool sheet(const std::string& input) {
  return table(workbook(input, "<sst><si><t>t</t></si><si><r><t>y</t></r></si></sst>"));
}

bool deck(const std::string& input) try {
  static const VariableList list = read_variables(
      parse_yaml("variables: [{name: x, lower: -1e300, upper: 1e300}, {name: m, choices: [a b, é]},"
                 " {name: w, size: 2, lower: -1e15, upper: 1e15, type: integer}]"));
  const Template text({}, input, list);
  for (const double x : {0.0, -1e300, 2.5e-7, 999.96}) text.filled(std::array{x, 2.0, -1e15, 0.0});
  return true;
} catch (const BadInput&) {
  return false;
}

/// A folder that lasts for the process, with the input under a name.
std::filesystem::path saved_as(const char* name, std::string_view input) {
  static const OwnFolder folder =
      OwnFolder::unique(std::filesystem::temp_directory_path() / "deft-fuzz-");
  std::ofstream(folder.path() / name, std::ios::binary) << input;
  return folder.path() / name;
}

/// The index, then a line of dashes, and then the data file a.dat.
bool coco(const std::string& input) try {
  static const Host host;
  const std::size_t end = std::min(input.find("\n--\n"), input.size());
  const std::string index = input.substr(0, end);
  if (index.find_first_of("/\\") != std::string::npos) return false;
  saved_as("a.dat", std::string_view(input).substr(std::min(end + 4, input.size())));
  compare(Study(host, {read_coco_logs("logs", {saved_as("a.info", index)})}), {});
  return true;
} catch (const BadInput&) {
  return false;
}

bool history(const std::string& input) try {
  const StoredHistory stored = read_history(saved_as("history.jsonl", input).parent_path());
  stored.declared();
  stored.best_first();
  return true;
} catch (const BadInput&) {
  return false;
}

bool answer(const std::string& input) try {
  static const std::array patterns{OutputPattern(parse_yaml("label: ΔT max")),
                                   OutputPattern(parse_yaml(R"(pattern: '\bT\W*(\S*)$')"))};
  for (const OutputPattern& pattern : patterns) {
    try {
      pattern.number_from(input);
    } catch (const std::runtime_error&) {
      // Few outputs have both a label and a last line of numbers.
    }
  }
  std::array<double, 2> numbers{};
  read_answer(last_line(input), numbers);
  return true;
} catch (const std::runtime_error&) {
  return false;
}

}  // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
  static const std::map<std::string, FuzzTarget> targets{
      {"settings", settings}, {"tuning", tuning},        {"size", size},
      {"formula", formula},   {"ranges", ranges},        {"csv", csv},
      {"matrix", matrix},     {"answer", answer},        {"table", table},
      {"sheet", sheet},       {"template", deck},        {"coco", coco},
      {"history", history},   {"constructs", constructs}};
  return targets;
}

}  // namespace deft::test
