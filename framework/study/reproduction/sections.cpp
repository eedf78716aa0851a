#include "study/reproduction/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/text.hpp"
#include "study/reproduction/views.hpp"

namespace deft {
namespace {

/// What a claim's `test` can be, with the further keys that it takes.
struct TestKind {
  const char* name;
  Claim::Kind kind;
  const char* keys;
  const char* method;  ///< what `by` may say
  bool compares;       ///< whether it needs several algorithms
};

constexpr std::array<TestKind, 7> test_kinds{{
    {"lower", Claim::Kind::lower, "by on", "wilcoxon", true},
    {"higher", Claim::Kind::higher, "by on", "wilcoxon", true},
    {"similar", Claim::Kind::similar, "by on", "wilcoxon", true},
    {"place", Claim::Kind::place, "by least most", "kruskal-wallis", true},
    {"matches", Claim::Kind::matches, "on at_any_budget", "", false},
    {"within", Claim::Kind::within, "on least most", "", false},
    {"growth", Claim::Kind::growth, "least most", "", false},
}};

template <class Kinds>
const auto& kind_named(const Node& given, const char* what, const Kinds& kinds) {
  std::vector<std::string> names;
  for (const auto& kind : kinds) {
    if (same_name(kind.name, given.scalar("a name"))) return kind;
    names.emplace_back(kind.name);
  }
  given.fail(unknown_name(what, given.text, names));
}

Layers and_then(Layers layers, const Node& last) {
  layers.push_back(&last);
  return layers;
}

void require_published(const Node& place, const Scope& scope, const StudyFile& study) {
  if (!scope.is_of_errors()) place.fail("published tables hold errors, so give no 'measure'");
  for (const Scope::Group& group : scope.groups) {
    for (const std::string& algorithm : scope.algorithms) {
      const auto is_printed = [&](const PlannedRuns& planned) {
        ProblemKey pooled = planned.problem;
        pooled.instance = Study::pooled;
        return study.printed(algorithm, pooled) != nullptr;
      };
      if (std::ranges::any_of(group.planned, is_printed)) continue;
      place.fail(
          fmt::format("the published tables have no column for '{}' on {}; see the keys "
                      "'published' and 'columns'",
                      algorithm, group.title));
    }
  }
}

std::vector<View::Column> read_printed(const Node& map, const View& view) {
  if (!map.is_map()) map.expected("a mapping of headings to the paper's figures");
  if (view.scope.groups.size() > 1)
    map.fail(
        "these figures would stand beside several tables; choose one suite and dimension, or say "
        "'pooled: true'");
  std::vector<View::Column> columns;
  for (const Node& column : map.items) {
    if (!column.is_map()) column.expected("a mapping of algorithms to the paper's figures");
    auto& figures = columns.emplace_back(column.key, View::Column::second_type()).second;
    for (const Node& cell : column.items) {
      if (!is_among(cell.key, view.scope.algorithms))
        cell.fail(unknown_name("algorithm", cell.key, view.scope.algorithms));
      figures[lowercase(cell.key)] = read_utf8(cell, "a figure");
    }
  }
  return columns;
}

View read_view(const Node& entry, const Layers& outer, const StudyFile& study) {
  const ViewKind& kind =
      kind_named(entry.is_map() ? entry.require("view") : entry, "view", view_kinds());
  if (entry.is_map()) {
    entry.allow_only(with_scope_keys(kind.takes_printed ? std::vector<std::string>{"view", "paper"}
                                                        : std::vector<std::string>{"view"}));
  }
  View view{kind.name, read_scope(and_then(outer, entry), study.experiments, kind.recording)};
  if (const Node* printed = entry.find("paper")) view.printed = read_printed(*printed, view);
  if (view.kind == "totals" && view.scope.algorithms.size() < 2)
    entry.fail("the view 'totals' compares algorithms, so it needs two at least");
  if (view.kind == "budgets") require_published(entry, view.scope, study);
  if (!kind.takes_measure && entry.find("measure") != nullptr)
    entry.fail(fmt::format("the view '{}' shows no 'measure'", kind.name));
  if (!kind.takes_measure) view.scope.measure = measures().data();
  return view;
}

void read_limits(const Node& entry, Claim& claim) {
  if (const Node* least = entry.find("least")) claim.least = read_real(*least, {});
  if (const Node* most = entry.find("most")) claim.most = read_real(*most, {});
  if (!claim.least && !claim.most) entry.fail("this test needs 'least', 'most' or both");
  if (claim.least && claim.most && *claim.least > *claim.most)
    entry.fail("'least' is above 'most'");
}

void read_function_count(const Node& given, Claim& claim) {
  if (claim.method != Claim::Method::usual) given.fail("Wilcoxon's test counts no functions");
  auto fewest = static_cast<std::size_t>(limits::runs);
  for (const Scope::Group& group : claim.scope.groups) {
    std::set<std::tuple<std::string, std::size_t, std::size_t>> functions;
    for (const PlannedRuns& planned : group.planned)
      functions.emplace(planned.problem.suite, planned.problem.dimension, planned.problem.function);
    fewest = std::min(fewest, functions.size());
  }
  claim.functions = read_count(given, {1, static_cast<double>(fewest)});
}

void require_dimensions(const Node& entry, const Scope& scope) {
  std::set<std::size_t> dimensions;
  for (const PlannedRuns& planned : scope.groups.front().planned)
    dimensions.insert(planned.problem.dimension);
  if (dimensions.size() < 2) entry.fail("this test needs several dimensions, and 'pooled: true'");
}

Claim read_claim(const Node& entry, const Layers& outer, const StudyFile& study) {
  if (!entry.is_map()) entry.expected("a mapping with the keys 'says' and 'test'");
  std::vector<std::string> keys{"says", "test"};
  const Node* test = entry.find("test");
  const TestKind* kind = test != nullptr ? &kind_named(*test, "test", test_kinds) : nullptr;
  if (kind != nullptr) {
    for (const std::string_view key : split(kind->keys, ' ')) keys.emplace_back(key);
  }
  entry.allow_only(kind != nullptr ? with_scope_keys(keys) : keys);
  Claim claim{read_utf8(entry.require("says"), "a sentence")};
  if (kind == nullptr) return claim;

  claim.kind = kind->kind;
  claim.scope = read_scope(and_then(outer, entry), study.experiments);
  if (kind->compares && claim.scope.algorithms.size() < 2)
    entry.fail("this test compares the first algorithm with the others, so it needs two at least");
  if (const Node* method = entry.find("by")) {
    if (!same_name(method->scalar("the name of a method"), kind->method))
      method->fail(unknown_name("method", method->text, {kind->method}));
    claim.method =
        claim.kind == Claim::Kind::place ? Claim::Method::kruskal_wallis : Claim::Method::wilcoxon;
  }
  if (const Node* count = entry.find("on")) read_function_count(*count, claim);
  if (is_among("most", keys)) read_limits(entry, claim);
  claim.at_any_budget = read_flag(entry, "at_any_budget", false);
  if (claim.kind == Claim::Kind::matches) require_published(entry, claim.scope, study);
  if (claim.kind == Claim::Kind::growth) require_dimensions(entry, claim.scope);
  return claim;
}

bool uses_a_measure(const Section& section) {
  const auto shows_one = [](const View& view) {
    return std::ranges::find(view_kinds(), view.kind, &ViewKind::name)->takes_measure;
  };
  const auto tests_one = [](const Claim& claim) { return claim.kind != Claim::Kind::untested; };
  return std::ranges::any_of(section.views, shows_one) ||
         std::ranges::any_of(section.claims, tests_one);
}

Section read_section(const Node& entry, const Layers& defaults, const StudyFile& study) {
  const bool is_left_out = entry.find("left_out") != nullptr;
  entry.allow_only(is_left_out ? std::vector<std::string>{"title", "about", "left_out"}
                               : with_scope_keys({"title", "about", "show", "claims", "left_out"}));
  Section section{read_name(entry.require("title")), text_under(entry, "about"),
                  text_under(entry, "left_out")};
  const Layers layers = and_then(defaults, entry);
  if (const Node* views = entry.find("show")) {
    for (const Node& view : views->one_or_more())
      section.views.push_back(read_view(view, layers, study));
  }
  if (const Node* claims = entry.find("claims")) {
    for (const Node& claim : claims->one_or_more())
      section.claims.push_back(read_claim(claim, layers, study));
  }
  if (section.left_out.empty() && section.views.empty() && section.claims.empty())
    entry.fail("a section needs 'show', 'claims', or a reason under 'left_out'");
  if (const Node* measure = entry.find("measure"); measure != nullptr && !uses_a_measure(section))
    measure->fail("nothing here shows or tests a measure");
  return section;
}

}  // namespace

std::string text_under(const Node& map, const char* key) {
  const Node* text = map.find(key);
  return text != nullptr ? read_utf8(*text, "a text") : "";
}

void read_sections(const Node& root, StudyFile& study) {
  const auto with_keys_under = [&](Layers layers, const char* key) {
    const Node* map = root.find(key);
    if (map == nullptr) return layers;
    map->allow_only(with_scope_keys({}));
    return and_then(std::move(layers), *map);
  };
  const Layers defaults = with_keys_under({}, "defaults");
  const Node first_experiment =
      map_node("experiments", scalar_node("", study.experiments.front().name));
  study.overview =
      read_scope(root.find("overview") != nullptr ? with_keys_under(defaults, "overview")
                                                  : Layers{&first_experiment},
                 study.experiments);
  for (const Node& entry : root.require("sections").one_or_more())
    study.sections.push_back(read_section(entry, defaults, study));
}

}  // namespace deft
