#include <fmt/format.h>

#include "cli/execution.hpp"
#include "cli/status_line.hpp"
#include "cli/summary.hpp"
#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/files.hpp"
#include "minimize/support/interruption.hpp"
#include "study/cluster/launcher.hpp"
#include "study/cluster/network.hpp"
#include "study/experiment/runner.hpp"
#include "study/tuning/racing.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

Design search(const Tuning& tuning, CaseRunner& runner) {
  const CatchSignals catch_signals;
  StatusLine status;
  runner.watch = [&] {
    if (status.due()) status.show(runner.found(), runner.spent(), tuning.effort(), " runs");
  };
  Design best = race(tuning, runner, [&](const RaceReport& race) {
    status.erase();
    fmt::print(stderr, "race {}: {} of {} candidates are left after {} cases{}\n", race.number,
               race.survivors, race.entrants, race.cases,
               race.has_new_leader ? ", with a new leader" : "");
  });
  fmt::print(stderr, "{} training runs in {}{}\n", runner.spent() - runner.found(),
             duration_text(status.seconds()),
             runner.found() > 0 ? fmt::format("; {} were stored already", runner.found()) : "");
  return best;
}

/// Makes the paths of algorithm files hold for a file in this folder.
void move_paths(Node& node, const Library& library, const fs::path& folder) {
  for (Node& item : node.items) move_paths(item, library, folder);
  if (!node.is_scalar() || !library.names_a_file(node)) return;
  node.text = "./" + fs::relative(path_in(node, "a path"), folder).string();
}

std::string validate(Host& host, Experiment& experiment, CaseRunner& runner, RunOptions options) {
  runner.match(experiment);
  // Another winner, other settings or other code get another folder.
  const std::string folder = "validation-" + runner.digest_of(experiment).substr(0, 8);
  if (options.out) options.out = (fs::path(*options.out) / folder).string();
  std::string text = "\nValidation, with the budget";
  for (const auto& [dimension, setup] : experiment.setups) {
    text += fmt::format(" {} (D = {})", setup.budget, dimension);
  }
  if (options.out) text += ", in " + *options.out;
  return text + '\n' + summary_of(host, experiment, execute(host, experiment, options).value(), "");
}

}  // namespace

void tune(Host& host, const std::string& file, const RunOptions& options) {
  if (launched_ranks() > 1) throw BadInput("deft tune uses one machine; start it without mpirun");
  warn_of_other_launchers();
  Node root = read_yaml(file);
  if (options.seed) root.set(scalar_node("seed", *options.seed));
  const Tuning tuning(host, root);
  if (!tuning.missing_data().empty()) throw BadInput(tuning.missing_data());
  const fs::path folder = options.out.value_or(".");
  if (std::error_code absent; options.out && fs::equivalent(file, folder / "tuned.yaml", absent)) {
    throw BadInput(fmt::format("the result would overwrite {}; use another folder", file));
  }

  CaseRunner runner(tuning, options.out,
                    threads_in(options).value_or(default_threads(tuning.training().front())));
  const Design best = search(tuning, runner);
  Node algorithm = tuning.algorithm_at(best);
  move_paths(algorithm, host.library(), folder);
  fmt::print("{}", to_yaml(algorithm));
  if (options.out) write_file(folder / "tuned.yaml", to_yaml(algorithm));

  std::string results;
  for (Experiment& experiment : tuning.validation(best)) {
    results += validate(host, experiment, runner, options);
  }
  fmt::print("{}", results);
  if (options.out) write_file(folder / "validation.txt", results);
}

}  // namespace deft::cli
