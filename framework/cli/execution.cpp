#include "cli/execution.hpp"

#include <fmt/core.h>

#include <atomic>
#include <csignal>

#include "cli/progress_bar.hpp"
#include "config/values.hpp"
#include "config/yaml.hpp"
#include "experiment/runner.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace deft::cli {
namespace {

constexpr double most_threads = 1024;

std::atomic<bool> stop = false;
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler sets it");

/// While this lives, Ctrl-C and SIGTERM set `stop` instead of ending the process.
class CatchSignals {
 public:
  CatchSignals() {
    handle_with([](int) { stop = true; });
  }
  CatchSignals(const CatchSignals&) = delete;
  CatchSignals& operator=(const CatchSignals&) = delete;
  ~CatchSignals() { handle_with(SIG_DFL); }

 private:
  static void handle_with(void (*handler)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, handler);
  }
};

void set(Node& map, Node value) {
  std::erase_if(map.items, [&](const Node& item) { return same_name(item.key, value.key); });
  if (map.is_map()) map.items.push_back(std::move(value));
}

Node list_node(const std::string& key, std::vector<Node> items) {
  return {.type = Node::Type::list, .key = key, .items = std::move(items)};
}

}  // namespace

Experiment read_with_overrides(Host& host, const std::filesystem::path& file,
                               const RunOptions& options) {
  Node root = read_yaml(file);
  if (options.runs) set(root, scalar_node("runs", *options.runs));
  if (options.budget) set(root, scalar_node("budget", *options.budget));
  if (options.dimension) {
    const auto listed = root.require("problems").one_or_more();
    std::vector<Node> problems(listed.begin(), listed.end());
    for (Node& problem : problems) set(problem, scalar_node("dimensions", *options.dimension));
    set(root, list_node("problems", std::move(problems)));
  }
  if (!options.algorithms.empty()) {
    std::vector<Node> algorithms;
    for (const std::string& name : options.algorithms) algorithms.push_back(scalar_node("", name));
    set(root, list_node("algorithms", std::move(algorithms)));
  }
  return host.read(root);
}

Store execute(Host& host, const Experiment& experiment, const RunOptions& options) {
  const std::size_t threads =
      options.threads ? read_count(scalar_node("--threads", *options.threads), {1, most_threads})
                      : 0;
  if (!experiment.missing_data.empty()) throw BadInput(experiment.missing_data);

  const CatchSignals catch_signals;
  Store store = options.out ? Store::open_or_create(*options.out) : Store::in_memory();
  store.enrol(experiment, [&](const std::string& configuration, const Scale& scale) {
    const Node stored = parse_yaml(configuration);
    return read_algorithm(host.registry(), host.library(), "", host.library().layers_of(stored),
                          scale)
        .configuration;
  });

  Progress progress;
  const auto what_is_kept = [&] {
    if (!options.out) return std::string("Nothing was kept; --out DIR makes the work resumable.");
    return fmt::format("{} of {} runs are stored in {}; the same command continues.",
                       progress.stored, progress.total, *options.out);
  };
  double seconds = 0;
  try {
    ProgressBar bar;
    run_experiment(experiment, store, threads, stop,
                   [&](const Progress& now) { bar.show(progress = now); });
    seconds = bar.seconds();
  } catch (const BadInput&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format("{}\n{}", error.what(), what_is_kept()));
  }
  if (progress.stored < progress.total) throw Interrupted("interrupted. " + what_is_kept());
  fmt::print(stderr, "{} runs in {}{}\n", progress.stored - progress.found, duration_text(seconds),
             progress.found > 0 ? fmt::format("; {} were stored already", progress.found) : "");
  return store;
}

}  // namespace deft::cli
