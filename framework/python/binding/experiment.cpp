// Runs an experiment, some of whose problems may be Python functions.
#include <fmt/format.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cfenv>
#include <deque>
#include <exception>
#include <functional>
#include <nlohmann/json.hpp>
#include <optional>
#include <set>
#include <utility>

#include "host/config/yaml.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "minimize/support/interruption.hpp"
#include "python/binding/bindings.hpp"
#include "python/binding/evaluator.hpp"
#include "python/binding/join_threads.hpp"
#include "python/binding/registered_parts.hpp"
#include "study/experiment/enrolment.hpp"
#include "study/experiment/plan.hpp"
#include "study/experiment/runner.hpp"
#include "study/experiment/stored_points.hpp"

namespace deft::python {
namespace {

/// The first exception that Python raises stops the runs, and is thrown once they are stored.
class Fault {
 public:
  /// Any thread may call it. Returns whether the step was done.
  template <class Step>
  bool in_python(const Step& step) {
    const Locked locked;
    if (first_) return false;
    // Runs flush tiny numbers to 0, which Python code does not expect.
    femode_t mode{};
    fegetmode(&mode);
    fesetmode(FE_DFL_MODE);
    try {
      step();
    } catch (...) {
      if (!first_) first_ = std::current_exception();
      stop_flag() = true;
    }
    fesetmode(&mode);
    return !first_;
  }

  void rethrow() const {
    if (first_) std::rethrow_exception(first_);
  }

 private:
  std::exception_ptr first_;  // under the interpreter's lock
};

void replace_fingerprint(Node& node, const std::string& old, const std::string& with) {
  if (node.key == "fingerprint" && node.text == old) node.text = with;
  for (Node& item : node.items) replace_fingerprint(item, old, with);
}

class PythonObjective final : public Objective {
 public:
  /// From the problem's name, its fingerprint, the one that deft 0.1.0 gave it, and the function.
  PythonObjective(nb::handle entry, Fault& fault)
      : name_(lowercase(trimmed(nb::cast<std::string>(entry[0])))),
        key_(nb::cast<std::uint64_t>(entry[1])),
        released_key_(nb::cast<std::uint64_t>(entry[2])),
        evaluator_(entry[3]),
        fault_(fault) {}

  const std::string& name() const { return name_; }

  /// Becomes a part. It takes the fingerprint in the store if that is an earlier release's of the
  /// same function, or if the user has accepted the change, and writes that into the experiment.
  void register_in(Node& experiment, const StoredSettings& stored, bool is_accepted) {
    const std::string own = std::to_string(key_);
    if (const auto found = stored.own_problems.find(name_); found != stored.own_problems.end()) {
      const auto objective = nlohmann::json::parse(found->second).at("objective");
      const auto key = objective.value("fingerprint", key_);
      if (key == released_key_ || is_accepted) key_ = key;
    }
    replace_fingerprint(experiment, own, std::to_string(key_));
    part_.emplace(key_, *this);
  }

  bool concurrent() const override { return true; }

  void evaluate(std::span<const double> x, std::span<double> results) override {
    const auto step = [&] { results[0] = evaluator_.value(x); };
    if (evaluator_.is_compiled()) return step();
    if (!fault_.in_python(step)) throw Interrupted("stopped");
  }

 private:
  std::string name_;
  std::uint64_t key_;
  std::uint64_t released_key_;
  PythonEvaluator evaluator_;
  Fault& fault_;
  std::optional<RegisteredPart> part_;
};

class Runs {
 public:
  Runs(const nb::list& functions, nb::handle report) : report_(report) {
    for (const nb::handle entry : functions) {
      in_python_.insert(objectives_.emplace_back(entry, fault_).name());
    }
  }

  /// Call it without the interpreter's lock.
  std::vector<RunSummary> complete(Node root, const std::optional<std::string>& folder,
                                   std::optional<std::size_t> threads,
                                   const Amendments& amendments) try {
    const JoinThreads join_threads;
    const SignalPoll poll([this] { fault_.in_python(check_signals); });
    const bool resumes = folder && !objectives_.empty() && Store::exists(*folder);
    const StoredSettings stored =
        resumes ? Store::open_or_create(*folder).settings() : StoredSettings();
    for (PythonObjective& each : objectives_) {
      each.register_in(root, is_among(each.name(), amendments.redo) ? StoredSettings() : stored,
                       is_among(each.name(), amendments.accept));
    }
    Host host;
    offer_registered_parts(host);
    Experiment experiment = read_experiment(host, root);
    if (!experiment.missing_data.empty()) throw BadInput(experiment.missing_data);
    Store store = folder ? Store::open_or_create(*folder) : Store::in_memory();
    enrol(store, host, experiment, amendments);
    require_same_functions(store, experiment, amendments);
    total_ = experiment.total_runs();
    stored_ = runs_of(experiment, store).size();

    Experiment here = experiment;
    Experiment elsewhere = experiment;
    const auto stays = [&](const auto& problem) {
      return threads.value_or(1) == 1 && in_python_.contains(problem.first.suite);
    };
    std::erase_if(elsewhere.problems, stays);
    std::erase_if(here.problems, std::not_fn(stays));
    if (!here.problems.empty()) on_this_thread(here, store);
    if (!elsewhere.problems.empty() && !stop_flag()) {
      on_threads(elsewhere, store, threads.value_or(default_threads(elsewhere)));
    }
    fault_.rethrow();
    return runs_of(experiment, store);
  } catch (const Interrupted&) {
    fault_.rethrow();
    throw;
  }

 private:
  /// A fingerprint does not see the data in a list, an object or a file.
  void require_same_functions(const Store& store, const Experiment& experiment,
                              const Amendments& amendments) const {
    for (const auto& [key, problem] : experiment.problems) {
      if (!in_python_.contains(key.suite) || is_among(key.suite, amendments.accept)) continue;
      if (gives_stored_results(store, key, *problem)) continue;
      throw BadInput(
          fmt::format("the folder holds results of another function: '{0}' no longer gives the "
                      "value that a stored "
                      "run ended with, so its code or its data has changed. Give redo='{0}' to "
                      "drop those runs, or "
                      "accept='{0}' to keep them",
                      key.suite));
    }
  }

  void report(std::size_t stored) {
    fault_.in_python([&] { call(report_, {nb::int_(stored).ptr(), nb::int_(total_).ptr()}); });
  }

  /// Only there can Ctrl-C interrupt a function, and only there does it see the caller's context.
  void on_this_thread(const Experiment& experiment, Store& store) {
    const Plan plan(experiment);
    std::set<RunKey> done;
    for (const RunSummary& run : runs_of(experiment, store)) done.insert(run.key);
    std::size_t next = 0;
    const auto take = [&]() -> RunQueue::Offer {
      report(stored_);
      while (next < plan.size() && done.contains(plan[next].key)) ++next;
      return {next < plan.size() ? std::optional(next++) : std::nullopt};
    };
    RunQueue queue(take, [&](FinishedRun run) {
      run.result.summary.key = plan[run.job].key;
      store.add({&run.result, 1});
      ++stored_;
    });
    run_from(queue, experiment, 1);
  }

  void on_threads(const Experiment& experiment, Store& store, std::size_t threads) {
    run_experiment(experiment, store, {threads},
                   [&](const Progress& now) { report(stored_ + now.stored - now.found); });
  }

  nb::handle report_;
  Fault fault_;
  std::deque<PythonObjective> objectives_;
  std::set<std::string> in_python_;  // the names of their problems
  std::size_t total_ = 0;
  std::size_t stored_ = 0;
};

nb::dict row_of(const RunSummary& run) {
  const ProblemKey& problem = run.key.problem;
  nb::dict row;
  row["algorithm"] = run.key.algorithm;
  row["suite"] = problem.suite;
  row["function"] = problem.function;
  row["dimension"] = problem.dimension;
  row["run"] = run.key.run;
  row["evaluations"] = run.evaluations;
  row["error"] = run.error;
  row["seconds"] = run.seconds;
  row["instance"] = problem.instance_name();
  row["seed"] = std::to_string(run.seed);
  row["version"] = run.version;
  row["vector_target"] = run.vector_target;
  return row;
}

nb::list run_from_python(const nb::bytes& experiment, bool is_file, const nb::list& functions,
                         const std::optional<nb::bytes>& out, std::optional<std::size_t> threads,
                         const std::vector<std::string>& redo,
                         const std::vector<std::string>& accept, nb::handle report) {
  // The process has one flag for stopping.
  static bool running = false;
  const Exclusive exclusive(running, "deft.run");
  const std::string text = text_of(experiment);
  const auto folder = out ? std::optional(text_of(*out)) : std::nullopt;
  Runs runs(functions, report);
  std::vector<RunSummary> summaries;
  {
    const Unlocked unlocked;
    summaries = runs.complete(is_file ? read_yaml(text) : parse_yaml(text), folder, threads,
                              {redo, accept});
  }
  nb::list rows;
  for (const RunSummary& run : summaries) rows.append(row_of(run));
  return rows;
}

}  // namespace

void bind_experiment(nb::module_& module) {
  using namespace nb::literals;
  module.def("run", run_from_python, "experiment"_a, "is_file"_a, "functions"_a, "out"_a.none(),
             "threads"_a.none(), "redo"_a, "accept"_a, "report"_a);
}

}  // namespace deft::python
