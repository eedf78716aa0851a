#include "study/experiment/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t runs_a_commit = 1024;

using Errors = std::map<RunKey, double>;  // by key in lower case

RunKey folded(RunKey key) {
  key.algorithm = lowercase(key.algorithm);
  return key;
}

/// Where the stores planned different numbers of runs, the greatest counts.
StoredSettings joint_settings(const std::vector<fs::path>& folders, Host& host) {
  Store joint = Store::in_memory();
  std::vector<RunKey> last_runs;
  for (const fs::path& folder : folders) {
    const StoredSettings settings = Store::open(folder).settings();
    try {
      joint.enrol(settings, host);
    } catch (const BadInput& error) {
      throw BadInput(
          fmt::format("cannot merge '{}' with those before it: {}", folder.string(), error.what()));
    }
    last_runs.insert(last_runs.end(), settings.last_runs.begin(), settings.last_runs.end());
  }
  std::stable_sort(last_runs.begin(), last_runs.end(),
                   [](const RunKey& a, const RunKey& b) { return a.run < b.run; });
  StoredSettings settings = joint.settings();
  settings.last_runs = std::move(last_runs);
  return settings;
}

/// Returns the number of conflicts.
std::size_t copy_runs(const Store& source, Store& target, Errors& known) {
  std::size_t conflicts = 0;
  std::vector<RunResult> batch;
  std::set<RunKey> recorded;
  for (const RecordingKind& kind : recording_kinds) {
    for (const RunSummary& run : source.runs({kind.name})) recorded.insert(run.key);
  }
  for (const RunSummary& run : source.runs()) {
    const auto [first, is_new] = known.emplace(folded(run.key), run.error);
    if (first->second != run.error) ++conflicts;
    const bool adds_recordings = first->second == run.error && recorded.contains(run.key);
    if (is_new || adds_recordings) batch.push_back({run, source.details(run.key)});
    if (batch.size() == runs_a_commit) target.add(std::exchange(batch, {}));
  }
  target.add(batch);
  return conflicts;
}

}  // namespace

Merged merge_stores(const std::vector<fs::path>& sources, const fs::path& out, Host& host) {
  std::vector<fs::path> all = sources;
  if (Store::exists(out)) all.insert(all.begin(), out);
  const StoredSettings settings = joint_settings(all, host);
  Store target = Store::open_or_create(out);
  target.enrol(settings, host);

  Errors known;
  for (const RunSummary& run : target.runs()) known[folded(run.key)] = run.error;
  Merged merged;
  for (const fs::path& folder : sources) {
    const Store source = Store::open(folder);
    merged.conflicts += copy_runs(source, target, known);
    for (const Timing& timing : source.timings()) target.add(timing);
  }
  merged.runs = known.size();
  for (const RunKey& last : target.settings().last_runs) {
    std::vector<std::size_t> absent;
    RunKey key = folded(last);
    for (key.run = 1; key.run <= last.run; ++key.run) {
      if (!known.contains(key)) absent.push_back(key.run);
    }
    if (!absent.empty()) merged.missing.emplace_back(last, std::move(absent));
  }
  std::sort(merged.missing.begin(), merged.missing.end());
  return merged;
}

}  // namespace deft
