#include "study/experiment/own_problem.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/core/scheduler.hpp"
#include "minimize/problem/settings.hpp"

namespace deft {
namespace {

/// The first word if it is a path to one of the user's files, as in [./model], or else the second,
/// as in [python3, model.py].
std::optional<std::filesystem::path> program_of(const Node& command) {
  const auto words = command.one_or_more();
  const std::string& first = words.front().text;
  const bool is_system_tool = first.find('/') == std::string::npos || first.starts_with("/usr/") ||
                              first.starts_with("/bin/");
  if (is_system_tool && words.size() == 1) return std::nullopt;
  const std::filesystem::path file = path_in(words[is_system_tool ? 1 : 0], "a word");
  if (std::error_code absent; !is_regular_file(file, absent)) return std::nullopt;
  return absolute(file).lexically_normal();
}

/// The key means something only in an experiment, so a problem file alone cannot have it.
Node without_plain_search(Node root) {
  std::erase_if(root.items, [](const Node& item) { return same_name(item.key, "plain_search"); });
  return root;
}

void warn_of_keys_for_one_search(const Node& root) {
  std::vector<const char*> keys{"algorithm", "budget", "seed",        "time",
                                "target",    "stall",  "asynchronous"};
  std::erase_if(keys, [&](const char* key) { return root.find(key) == nullptr; });
  if (keys.empty()) return;
  warn(root.require(keys[0]).located(
      fmt::format("an experiment has its own algorithms, budget, seed and target, and does not use "
                  "the problem's {}",
                  fmt::join(keys, ", "))));
}

MakeAlgorithm rescaling(const Algorithm& algorithm) {
  return [&algorithm](const Scale& scale) {
    return std::make_shared<const Algorithm>(at_scale(algorithm, scale));
  };
}

/// As the key `starts` takes them.
nlohmann::ordered_json json_of_starts(const ProblemFile& file) {
  auto starts = nlohmann::ordered_json::array();
  for (const Coordinates& x : file.model().starts) starts.push_back(file.variables().json_of(x));
  return starts;
}

}  // namespace

OwnProblem::OwnProblem(Host& host, const Node& root)
    : file_(std::make_shared<const ProblemFile>(&host, without_plain_search(root))),
      is_plain_(read_flag(root, "plain_search", false)) {
  if (!host.library().is_bundled(root)) warn_of_keys_for_one_search(root);
  if (file_->settings().parallel > 1) {
    for (const SpareKind kind : {SpareKind::greedy, SpareKind::surrogate}) {
      spares_[kind] = read_algorithm(host.registry(), host.library(), "",
                                     host.library().layers_of(spare_file(host, kind)), {1, 1});
    }
  }
  if (!evaluator().is_program()) return;
  const Node& objective = root.require("objective");
  runs_alone_ = !read_flag(objective, "concurrent", false);
  program_ = program_of(objective.require("command"));
}

SearchSettings OwnProblem::settings_for(const Algorithm& algorithm) const {
  SearchSettings settings = file_->settings();
  settings.algorithm = rescaling(algorithm);
  settings.spare_algorithm = [this](const Scale& scale, SpareKind kind) {
    return rescaling(spares_.at(kind))(scale);
  };
  settings.stop = {.failures = settings.stop.failures};
  settings.asynchronous = false;
  return settings;
}

std::shared_ptr<const OwnProblem> OwnProblem::plain() const {
  auto copy = std::make_shared<OwnProblem>(*this);
  copy->is_plain_ = true;
  return copy;
}

/// That of a plain search is as deft 0.1.0 wrote it, with no word on the search.
std::string OwnProblem::definition() const {
  std::string text = fmt::format(R"({{"epsilon":{},)", epsilon());
  if (const auto optimum = file_->optimum()) text += fmt::format(R"("optimum":{},)", *optimum);
  if (!is_plain_) {
    text += fmt::format(R"("plain_search":false,"noise":{},"parallel":{},)",
                        file_->settings().noise, file_->settings().parallel);
    if (!model().starts.empty()) text += R"("starts":)" + json_of_starts(*file_).dump() + ',';
  }
  return text + file_->definition().substr(1);
}

bool OwnProblem::is_plain(const std::string& definition) {
  return !nlohmann::json::parse(definition).contains("plain_search");
}

double OwnProblem::bias() const {
  return fitness_of(file_->optimum().value_or(0), 0, model().maximize).value;
}

Evaluation OwnProblem::evaluated(Values x) const { return evaluate_point(x, model(), evaluator()); }

void OwnProblem::evaluate_all(ConstRows points, std::span<Fitness> results, Rows constraints,
                              Random* /*noise*/) const try {
  for (std::size_t k = 0; k < points.size(); ++k) {
    const Coordinates x = model().space.decoded(Point(points[k]));
    const auto skipped = model().skipped(x);
    const EvaluatedPoint point =
        model().rated(x, skipped ? Evaluation{.error = "skipped"} : evaluated(x));
    results[k] = skipped.value_or(point.fitness);
    results[k].value -= bias();
    if (constraints.dimension() > 0) std::ranges::copy(point.constraints, constraints[k].begin());
  }
} catch (const Interrupted&) {
  // The run sees the same flag, and drops the batch.
}

std::string OwnProblem::error_at(Values x) const { return model().judged(x, evaluated(x)).error; }

}  // namespace deft
