#include "cli/execution.hpp"

#include <fmt/format.h>

#include "cli/status_line.hpp"
#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/briefing.hpp"
#include "study/cluster/launcher.hpp"
#include "study/experiment/enrolment.hpp"
#include "study/experiment/runner.hpp"
#include "study/reproduction/study_file.hpp"

namespace deft::cli {
namespace {

Shard shard_in(const RunOptions& options) {
  if (!options.shard) return {};
  const auto pieces = split(*options.shard, '/');
  if (pieces.size() != 2) scalar_node("--shard", *options.shard).expected("I/N, such as 3/10");
  const auto number = [](std::string_view text, double most) {
    return read_literal_count(scalar_node("--shard", std::string(text)), {1, most});
  };
  const std::size_t count = number(pieces[1], limits::runs);
  return {number(pieces[0], static_cast<double>(count)) - 1, count};
}

void complete(const Experiment& experiment, Store& store, const ExecutionOptions& execution,
              const RunOptions& options) {
  Progress progress;
  const auto what_is_kept = [&] {
    if (!options.out) return std::string("Nothing was kept; --out DIR makes the work resumable.");
    return fmt::format("{} of {} runs are stored in {}; the same command{} continues.",
                       progress.stored, progress.total, *options.out,
                       options.redo.empty() ? "" : " without --redo");
  };
  double seconds = 0;
  try {
    StatusLine status;
    run_experiment(experiment, store, execution, [&](const Progress& now) {
      progress = now;
      if (status.due()) status.show(now.found, now.stored, now.total, " runs");
    });
    seconds = status.seconds();
  } catch (const BadInput&) {
    throw;
  } catch (const Interrupted& error) {
    throw Interrupted(fmt::format("interrupted. {}\n{}", error.what(), what_is_kept()));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format("{}\n{}", error.what(), what_is_kept()));
  }
  if (progress.stored < progress.total) throw Interrupted("interrupted. " + what_is_kept());
  fmt::print(stderr, "{} runs in {}{}\n", progress.stored - progress.found, duration_text(seconds),
             progress.found > 0 ? fmt::format("; {} were stored already", progress.found) : "");
}

/// Copies of a user's program may overwrite each other's files, so unless the user has asked for
/// copies, the other ranks get no run.
bool may_share(const Experiment& experiment, const RunOptions& options) {
  if (options.threads || !has_lone_program(experiment)) return true;
  warn("only rank 0 runs your program. If copies of it can run together, say 'concurrent: true'");
  return false;
}

}  // namespace

std::optional<std::size_t> threads_in(const RunOptions& options) {
  if (!options.threads) return std::nullopt;
  return read_count(scalar_node("--threads", *options.threads), {1, limits::threads});
}

Experiment read_with_overrides(Host& host, const std::filesystem::path& file,
                               const RunOptions& options) {
  Node root = read_yaml(file);
  if (holds_study(root) || !root.is_map())
    return read_experiment(host, root);  // which says what is wrong
  if (options.runs) root.set(scalar_node("runs", *options.runs));
  if (options.budget) root.set(scalar_node("budget", *options.budget));
  if (options.dimension) {
    const auto listed = root.require("problems").one_or_more();
    std::vector<Node> problems(listed.begin(), listed.end());
    for (Node& problem : problems) {
      if (problem.find("suite") == nullptr)
        problem.fail("--dimension is for suites, and this problem has its own variables");
      problem.set(scalar_node("dimensions", *options.dimension));
    }
    root.set(list_node("problems", std::move(problems)));
  }
  if (!options.algorithms.empty()) {
    std::vector<Node> algorithms;
    for (const std::string& name : options.algorithms) algorithms.push_back(scalar_node("", name));
    root.set(list_node("algorithms", std::move(algorithms)));
  }
  return read_experiment(host, root);
}

std::optional<Store> execute(Host& host, Experiment& experiment, const RunOptions& options) {
  if (!experiment.missing_data.empty()) throw BadInput(experiment.missing_data);
  Cluster cluster;
  std::optional<Store> store = execute(host, experiment, options, cluster);
  cluster.leave();
  return store;
}

std::optional<Store> execute(Host& host, Experiment& experiment, const RunOptions& options,
                             Cluster& cluster) {
  ExecutionOptions execution{threads_in(options).value_or(default_threads(experiment)),
                             shard_in(options)};
  if (!options.shard) warn_of_other_launchers();
  if (!options.threads) warn_of_idle_cores();

  const CatchSignals catch_signals;
  std::vector<Cluster::Agreement> agreements;
  if (cluster.size() > 1) agreements = agreements_for(host, experiment, execution.shard);
  std::optional<Store> store;
  if (cluster.is_helper()) {
    use_definitions(cluster.begin(agreements, true), host, experiment);
    cluster.help<std::size_t, FinishedRun>(
        false, [&](RunQueue& queue) { run_from(queue, experiment, execution.threads); });
  } else {
    store.emplace(options.out ? Store::open_or_create(*options.out) : Store::in_memory());
    enrol(*store, host, experiment, {options.redo, options.accept});
    if (cluster.size() > 1) {
      cluster.begin(agreements, may_share(experiment, options), pack_definitions(experiment));
    }
    execution.server = cluster.server<std::size_t, FinishedRun>();
    complete(experiment, *store, execution, options);
  }
  return store;
}

}  // namespace deft::cli
