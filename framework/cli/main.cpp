#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "cli/commands.hpp"
#include "cli/completion.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft::cli {
namespace {

enum ExitStatus { done = 0, run_failed = 1, bad_input = 2, interrupted = 130 };

struct Arguments {
  std::string subject;
  RunOptions run;
  EvalOptions eval;
  ExportOptions exporting;
  AnalysisOptions analysis;
  ReadingOptions reading;
  bool json = false;
  bool markdown = false;
  std::string kind = "mutation";
  std::vector<std::string> subjects;
  std::optional<std::string> mirror;
};

/// Unlike CLI11's own handling of optionals, this does not take an empty value for a missing one.
CLI::Option* add_optional(CLI::App& command, const std::string& name,
                          std::optional<std::string>& value, const std::string& type,
                          const std::string& help) {
  const auto set = [&value](const std::string& text) { value = text; };
  return command.add_option_function<std::string>(name, set, help)->type_name(type);
}

void add_repeated(CLI::App& command, const std::string& name, std::vector<std::string>& values,
                  const std::string& help, const std::string& type = "ALGORITHM") {
  command.add_option(name, values, help + "; may be repeated")
      ->type_name(type)
      ->allow_extra_args(false);
}

/// A command that needs the plugins; `action` gets the Host.
template <class Action>
CLI::App& add_command(CLI::App& app, const char* name, const char* help, Action action) {
  return *app.add_subcommand(name, help)->callback([action] {
    Host host;
    action(host);
  });
}

void add_run_options(CLI::App& command, RunOptions& options) {
  add_optional(command, "--out", options.out, "DIR", "Keep the results here, and resume from them");
  add_optional(command, "--threads", options.threads, "N", "Default: one for each core");
}

void add_overrides(CLI::App& command, RunOptions& options) {
  add_run_options(command, options);
  add_optional(command, "--runs", options.runs, "N", "Runs for each function");
  add_optional(command, "--dimension", options.dimension, "D", "This dimension only");
  add_optional(command, "--budget", options.budget, "B", "Evaluations for each run");
}

void add_amendments(CLI::App& command, RunOptions& options) {
  add_repeated(command, "--redo", options.redo, "Drop the runs of this algorithm or problem first");
  add_repeated(command, "--accept", options.accept, "Keep its runs, though its code has changed");
}

void add_experiment_commands(CLI::App& app, Arguments& given) {
  auto& run_command = add_command(app, "run", "Run an experiment, or the rest of it",
                                  [&](Host& host) { run(host, given.subject, given.run); });
  run_command.add_option("EXPERIMENT", given.subject, "A YAML file")->required();
  add_overrides(run_command, given.run);
  run_command.get_option("--out")->required();
  add_optional(run_command, "--shard", given.run.shard, "I/N", "Only part I of N; I counts from 1");
  run_command.add_flag("--time", given.run.time, "Then measure the competitions' T0, T1 and T2");
  add_amendments(run_command, given.run);

  auto& merging = add_command(app, "merge", "Join the shards of an experiment",
                              [&](Host& host) { merge(host, given.subjects, given.subject); });
  merging.add_option("DIR", given.subjects, "Their folders")->required();
  merging.add_option("--out", given.subject, "Where the results go")->type_name("DIR")->required();

  auto& reproducing =
      add_command(app, "reproduce", "Run a paper's experiments and compare with what it printed",
                  [&](Host& host) { reproduce(host, given.subject, given.run); });
  reproducing.add_option("PAPER", given.subject, "A name from 'deft list', or a file")->required();
  add_overrides(reproducing, given.run);
  add_repeated(reproducing, "--algorithm", given.run.algorithms, "Run this instead");
  reproducing.add_flag("--all", given.run.all,
                       "Run the paper's whole study, and judge its claims in DIR/report.html");
  add_repeated(reproducing, "--experiment", given.run.experiments,
               "Run this experiment of the study, even if it is on request", "NAME");
  add_amendments(reproducing, given.run);

  auto& auditing = add_command(app, "audit", "Test whether an algorithm is drawn to the centre",
                               [&](Host& host) { audit(host, given.run); });
  auditing.add_option("ALGORITHM", given.run.algorithms, "Names or YAML files")->required();
  add_overrides(auditing, given.run);

  auto& tuning = add_command(app, "tune", "Search for the best settings and parts of an algorithm",
                             [&](Host& host) { tune(host, given.subject, given.run); });
  tuning.add_option("FILE", given.subject, "A YAML file")->required();
  add_run_options(tuning, given.run);
  add_optional(tuning, "--seed", given.run.seed, "N", "Of the search and its runs");
}

void add_minimize_command(CLI::App& app, Arguments& given) {
  auto& command = add_command(app, "minimize", "Optimise your own problem", [&](Host& host) {
    minimize(host, given.subject, given.run, given.json);
  });
  command.add_option("PROBLEM", given.subject, "A YAML file")->required();
  command.add_flag("--json", given.json, "Print one JSON object");
  add_run_options(command, given.run);
  command.get_option("--threads")
      ->description("Evaluations at a time; default: 1, or the file's parallel");
  add_optional(command, "--budget", given.run.budget, "B", "Evaluations");
  add_optional(command, "--seed", given.run.seed, "N", "Of the search");
  command.add_option("--algorithm", given.run.algorithms, "A name or a YAML file")
      ->type_name("ALGORITHM")
      ->expected(1)
      ->allow_extra_args(false);
}

void add_analysis_options(CLI::App& command, AnalysisOptions& options) {
  add_optional(command, "--baseline", options.baseline, "ALGORITHM",
               "Test against this; default: the best");
  add_optional(command, "--zero", options.zero, "X",
               "Errors up to X count as 0; default: the target");
  command.add_option("--test", options.test, "For the marks; default: rank-sum")
      ->type_name("rank-sum|signed-rank");
  add_optional(command, "--target", options.target, "X",
               "The error of a successful run; default: the suite's");
  command.add_flag("--strict", options.strict, "Errors that agree to 12 digits still differ");
  command.add_flag("--pool-instances", options.pool_instances,
                   "Count a function's instances as more runs");
  add_repeated(command, "--only", options.only, "Compare this algorithm, or all that match NAME*");
  add_repeated(command, "--without", options.without, "Leave this algorithm out");
}

void add_analysis_commands(CLI::App& app, Arguments& given) {
  auto& reporting = add_command(app, "report", "Write DIR/report.html",
                                [&](Host& host) { report(host, given.subject, given.analysis); });
  reporting.add_option("DIR", given.subject, "The folder of an experiment")->required();
  add_analysis_options(reporting, given.analysis);

  auto& comparing = add_command(
      app, "compare", "Print the statistics of stores and others' results", [&](Host& host) {
        compare(host, given.subjects, given.analysis, given.reading, given.json);
      });
  comparing
      .add_option("DIR_OR_FILE", given.subjects,
                  "Stores, CSV files, or a competition's result files")
      ->required();
  comparing.add_flag("--json", given.json, "Print one JSON object");
  add_analysis_options(comparing, given.analysis);
  add_optional(comparing, "--suite", given.reading.suite, "SUITE", "Of files that name none");
  add_optional(comparing, "--dimension", given.reading.dimension, "D", "Of files that name none");
  add_optional(comparing, "--runs", given.reading.runs, "N",
               "Behind the means of a table that does not say");
  add_optional(comparing, "--columns", given.reading.columns, "A,B",
               "The headings of tables that have none");
  add_optional(comparing, "--decimal", given.reading.decimal, "point|comma",
               "For numbers such as 1,250");
  add_repeated(comparing, "--values", given.reading.values,
               "This algorithm's results include the biases");
  add_optional(comparing, "--protocol", given.analysis.protocol, "YEAR",
               "The competition by which result files number the functions");

  ExportOptions& options = given.exporting;
  auto& exporting = add_command(app, "export", "Export results, tables or plots", [&](Host& host) {
    export_results(host, given.subject, given.exporting);
  });
  exporting.add_option("DIR", given.subject, "The folder of an experiment or of 'deft minimize'")
      ->required();
  exporting.add_option("--format", options.format, "Default: csv")
      ->type_name("csv|json|latex|markdown|svg|cec|coco");
  add_optional(exporting, "--table", options.table, "NAME",
               "For csv and json: runs (default), summaries, targets, ecdf, dynamics, sensitivity, "
               "times, traces, points, contributions, or what the experiment records; for 'deft "
               "minimize', history (default) or fit");
  add_optional(exporting, "--out", options.out, "DIR", "For svg, cec and coco: where the files go");
  add_optional(exporting, "--protocol", options.analysis.protocol, "YEAR",
               "For cec: 2014, 2017, 2024, 2025 or 2026; default: the suite's");
  add_analysis_options(exporting, options.analysis);
}

void add_inspection_commands(CLI::App& app, Arguments& given) {
  auto& evaluating = add_command(app, "eval", "Read a point a line and print its value",
                                 [&](Host& host) { eval(host, given.subject, given.eval); });
  evaluating.add_option("FUNCTION", given.subject, "SUITE/NUMBER, such as cec2017/9")->required();
  evaluating.add_option("--dimension", given.eval.dimension, "Unless the function has its own")
      ->type_name("D");
  add_optional(evaluating, "--instance", given.eval.instance, "N", "A numbered instance");
  evaluating.add_option("--seed", given.eval.seed, "Of the noise")->type_name("N");
  evaluating.add_flag("--no-noise", given.eval.no_noise, "Switch the noise off");

  add_command(app, "check", "Validate any YAML file of deft, or a plugin",
              [&](Host& host) { check(host, given.subject); })
      .add_option("FILE", given.subject, "A YAML file, or a plugin's .so file")
      ->required();
  auto& starting = add_command(app, "new-plugin", "Write a CMake project for a new plugin",
                               [&](Host& host) { new_plugin(host, given.subject, given.kind); });
  starting.add_option("DIR", given.subject, "A new folder; the part takes its name")->required();
  starting.add_option("--kind", given.kind, "Default: mutation")
      ->type_name("mutation|crossover|adaptation|composition|problem");
  add_command(app, "list", "List the algorithms, parts, suites and papers", [&](Host& host) {
    list(host, given.markdown);
  }).add_flag("--markdown", given.markdown, "Print the catalogue, with every parameter");
  add_command(app, "explain", "Describe an algorithm or a part",
              [&](Host& host) { explain(host, given.subject); })
      .add_option("ALGORITHM_OR_PART", given.subject,
                  "A name from 'deft list', or an algorithm's file")
      ->required();
}

void add_typing_commands(CLI::App& app, Arguments& given) {
  add_command(app, "schema", "Print a JSON Schema of the YAML files, for an editor",
              [&](Host& host) { print_schema(host, given.subjects); })
      .add_option("FILE", given.subjects, "Further plugins whose parts it is to describe");
  add_command(app, "completion", "Print a script that completes deft's commands in a shell",
              [&](Host& host) { print_completion(host, app, given.subject); })
      .add_option("SHELL", given.subject)
      ->type_name("bash|zsh")
      ->required();
}

void add_data_commands(CLI::App& app, Arguments& given) {
  CLI::App& data =
      *app.add_subcommand("data", "Get the official suite data")->require_subcommand(1);
  auto& fetch = add_command(data, "fetch", "Download it from the organisers",
                            [&](Host& host) { fetch_data(host, given.subjects, given.mirror); });
  fetch.add_option("SUITE", given.subjects, "Default: all");
  add_optional(fetch, "--mirror", given.mirror, "URL", "A web folder that has the same archives");
  add_command(data, "import", "Take it from an archive or a folder",
              [&](Host& host) { import_data(host, given.subject); })
      .add_option("PATH", given.subject)
      ->required();
}

void refuse_unknown_command(CLI::App& app, std::string_view word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (!word.starts_with('-') && std::find(names.begin(), names.end(), word) == names.end()) {
    throw BadInput(unknown_name("command", word, names));
  }
}

ExitStatus dispatch(int count, char** words) {
  Arguments given;
  CLI::App app("deft: a differential evolution framework", "deft");
  app.set_version_flag("--version", "deft " DEFT_VERSION);
  const auto print_prefix = [] {
    fmt::print("{}\n", installation().string());
    throw CLI::Success();
  };
  // Otherwise a recent CLI11 would first complain that no command was given.
  app.add_flag_callback("--prefix", print_prefix, "Print the folder of this installation and exit")
      ->trigger_on_parse();
  app.require_subcommand(1);
  add_experiment_commands(app, given);
  add_minimize_command(app, given);
  add_analysis_commands(app, given);
  add_inspection_commands(app, given);
  add_data_commands(app, given);
  add_typing_commands(app, given);
  if (count < 2) {
    fmt::print(stderr, "{}", app.help());
    return bad_input;
  }
  std::vector<const char*> arguments(words, words + count);
  if (std::string_view(words[1]) == "help") {
    arguments.erase(arguments.begin() + 1);
    arguments.push_back("--help");
  }
  refuse_unknown_command(app, arguments[1]);
  try {
    app.parse(count, arguments.data());
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  if (std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  }
  return done;
}

ExitStatus complain(const char* message, ExitStatus status) {
  std::fprintf(stderr, "deft: %s\n", message);
  return status;
}

}  // namespace
}  // namespace deft::cli

int main(int count, char** words) {
  using namespace deft::cli;
  // A limit on file size then shows as a failed write, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return dispatch(count, words);
  } catch (const deft::BadInput& error) {
    return complain(error.what(), bad_input);
  } catch (const deft::Interrupted& error) {
    return complain(error.what(), interrupted);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", run_failed);
  } catch (const std::exception& error) {
    return complain(error.what(), run_failed);
  } catch (...) {
    return complain("a plugin threw something that is no std::exception", run_failed);
  }
}
