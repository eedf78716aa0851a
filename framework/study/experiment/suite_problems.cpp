#include "study/experiment/suite_problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <utility>
#include <vector>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/interruption.hpp"
#include "study/experiment/rules.hpp"
#include "study/schema/forms.hpp"

namespace deft {
namespace {

constexpr std::size_t most_problems = 1'000'000;

std::vector<std::size_t> functions_of(const Node& entry, const Suite& suite) {
  if (const Node* listed = entry.find("functions")) {
    return read_counts(*listed, {1, static_cast<double>(suite.functions())});
  }
  std::vector<std::size_t> functions;
  for (std::size_t function = 1; function <= suite.functions(); ++function) {
    if (suite.by_default(function)) functions.push_back(function);
  }
  return functions;
}

/// The functions of an entry, by dimension. Of those that it does not list, a dimension of the
/// competition has only the ones that are posed in it.
std::map<std::size_t, std::vector<std::size_t>> functions_by_dimension(const Node& entry,
                                                                       const Suite& suite,
                                                                       const Rulebook& rulebook) {
  const std::vector<std::size_t> functions = functions_of(entry, suite);
  std::map<std::size_t, std::vector<std::size_t>> posed;
  for (const std::size_t function : functions) {
    for (const std::size_t dimension : rulebook.dimensions(function)) {
      posed[dimension].push_back(function);
    }
  }
  if (entry.find("dimensions") == nullptr && !posed.empty()) return posed;
  if (entry.find("functions") != nullptr) posed.clear();
  std::map<std::size_t, std::vector<std::size_t>> chosen;
  for (const auto dimension : read_counts(entry.require("dimensions"), {1, limits::dimension})) {
    chosen[dimension] = posed.contains(dimension) ? posed[dimension] : functions;
  }
  return chosen;
}

/// Empty if the entry names none.
std::vector<std::uint64_t> instances_in(const Node& entry) {
  const Node* one = entry.find("instance");
  const Node* several = entry.find("instances");
  if (several == nullptr) {
    if (one == nullptr) return {};
    // Read as a formula, a range such as 1-15 is negative.
    if (!one->is_scalar() || (one->text.find('-') != std::string::npos && read_real(*one, {}) < 0))
      one->fail("'instance' is one number; a list goes under 'instances'");
    return {read_count(*one, {0, limits::identifier})};
  }
  if (one != nullptr) several->fail("give either 'instance' or 'instances'");
  const auto listed = read_counts(*several, {0, most_problems});
  return {listed.begin(), listed.end()};
}

void check_for_stop() {
  if (poll_signals()) throw Interrupted("interrupted");
}

}  // namespace

std::unique_ptr<Problem> make_problem(const Host& host, const std::string& suite,
                                      std::size_t function, std::optional<std::size_t> dimension,
                                      std::optional<std::uint64_t> instance) {
  const PartType& type = host.suite_named(suite);
  const std::string& name = type.description.name;
  const auto made = make_suite(type);
  if (function == 0 || function > made->functions()) {
    throw BadInput(
        fmt::format("{} has the functions 1 to {}, not {}", name, made->functions(), function));
  }
  const auto rulebook = rulebook_of(host.registry(), name);
  if (!dimension) {
    const auto own = rulebook->dimensions(function);
    if (own.size() != 1) throw BadInput(fmt::format("{} F{} needs a dimension", name, function));
    dimension = own.front();
  }
  if (*dimension == 0 || static_cast<double>(*dimension) > limits::dimension) {
    throw BadInput(
        fmt::format("a dimension is from 1 to {}, not {}", limits::dimension, *dimension));
  }
  if (const auto official = rulebook->rules(*dimension).instances; !instance && !official.empty()) {
    instance = official.front();
  }
  try {
    return made->problem({function, *dimension, instance, host.data() / name, &check_for_stop});
  } catch (const std::invalid_argument& error) {
    throw BadInput(error.what());
  }
}

void SuiteProblems::read(const Registry& registry, const Node& entry) {
  entry.allow_only(names_in(forms::suite_problems()));
  const Node& name = entry.require("suite");
  const PartType* type = registry.find(Suite::kind, name.scalar("the name of a suite"));
  if (type == nullptr) name.fail(unknown_name("suite", name.text, registry.names(Suite::kind)));
  const std::string& suite = type->description.name;
  const Origin origin{&entry, make_suite(*type)};
  const auto rulebook = rulebook_of(registry, suite);
  const auto named = instances_in(entry);
  for (const auto& [dimension, functions] :
       functions_by_dimension(entry, *origin.suite, *rulebook)) {
    const auto instances = named.empty() ? rulebook->rules(dimension).instances : named;
    for (const std::size_t function : functions) {
      if (instances.empty()) add({suite, std::nullopt, dimension, function}, origin);
      for (const auto instance : instances) add({suite, instance, dimension, function}, origin);
    }
  }
}

void SuiteProblems::add(const ProblemKey& key, const Origin& origin) {
  origins_.emplace(key, origin);
  size_ += static_cast<double>(key.dimension * key.dimension);
  if (size_ > limits::problem_size) {
    origin.entry->fail(fmt::format("too many large problems: the sum of D*D over them is above {}",
                                   limits::problem_size));
  }
  if (origins_.size() > most_problems) {
    origin.entry->fail(fmt::format("more than {} problems", most_problems));
  }
}

void SuiteProblems::list_in(Experiment& experiment) const {
  for (const auto& [key, origin] : origins_) experiment.problems.try_emplace(key);
}

void SuiteProblems::make_in(Experiment& experiment, const std::filesystem::path& data) const {
  using Clock = std::chrono::steady_clock;
  auto last_word = Clock::now();
  std::size_t made = 0;
  for (const auto& [key, origin] : origins_) {
    if (Clock::now() - last_word > std::chrono::seconds(10)) {
      fmt::print(stderr, "deft: {} of {} problems are made\n", made, origins_.size());
      last_word = Clock::now();
    }
    try {
      experiment.problems[key] = origin.suite->problem(
          {key.function, key.dimension, key.instance, data / key.suite, &check_for_stop});
    } catch (const MissingData& error) {
      experiment.missing_data = origin.entry->located(error.what());
    } catch (const std::invalid_argument& error) {
      origin.entry->fail(error.what());
    }
    ++made;
  }
}

}  // namespace deft
