#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "cli/commands.hpp"
#include "host/support/error.hpp"
#include "study/data/data_set.hpp"
#include "study/data/download.hpp"
#include "study/data/sha256.hpp"
#include "study/experiment/rules.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

/// An official archive has a few tables of timings beside its data, which are not worth a warning.
constexpr std::size_t stray_files = 5;

struct Wanted {
  DataSource source;
  std::shared_ptr<const Rulebook> rulebook;
};

/// By the name of the suite.
std::map<std::string, Wanted> data_sources(const Host& host) {
  std::map<std::string, Wanted> sources;
  for (const std::string& name : host.registry().names(Suite::kind)) {
    if (const auto source = make_suite(host.suite_named(name))->data_source())
      sources[name] = {*source, rulebook_of(host.registry(), name)};
  }
  return sources;
}

/// The files that the suite reads, if they are all there and unchanged.
std::optional<DataSet> official_part(DataSet set, const Wanted& wanted) {
  std::erase_if(set.files, [&](const auto& file) { return !wanted.rulebook->reads(file.first); });
  if (set.digest() != wanted.source.content_sha256) return std::nullopt;
  return set;
}

std::optional<DataSet> official_among(const std::vector<DataSet>& sets, const Wanted& wanted) {
  for (const DataSet& set : sets) {
    if (auto part = official_part(set, wanted)) return part;
  }
  return std::nullopt;
}

void install(const Host& host, const std::string& suite, const DataSet& set) {
  set.install(host.data() / suite);
  fmt::print("{}: {} files installed in {}\n", suite, set.files.size(),
             (host.data() / suite).string());
}

void fetch_suite(const Host& host, const std::string& suite, const Wanted& wanted,
                 const std::optional<std::string>& mirror) {
  const DataSource& source = wanted.source;
  const fs::path folder = host.data() / suite;
  if (fs::is_directory(folder) && official_among(data_sets_in_folder(folder), wanted)) {
    fmt::print("{}: already in {}\n", suite, folder.string());
    return;
  }
  std::string url = source.url;
  if (mirror)
    url = mirror->substr(0, mirror->find_last_not_of('/') + 1) + url.substr(url.rfind('/'));
  fmt::print(stderr, "{}: downloading {}\n", suite, url);
  const std::string bytes = download(url, archive_limit);
  if (const std::string found = sha256(bytes); found != source.archive_sha256) {
    throw std::runtime_error(
        fmt::format("{} has the SHA-256 {}, not {}; nothing was installed from it", url, found,
                    source.archive_sha256));
  }
  const auto set = official_among(data_sets_in_archive(bytes, url), wanted);
  if (!set) throw std::runtime_error(url + " does not hold the data that the suite expects");
  install(host, suite, *set);
}

}  // namespace

void fetch_data(Host& host, std::vector<std::string> suites,
                const std::optional<std::string>& mirror) {
  const auto sources = data_sources(host);
  for (std::string& suite : suites) suite = host.suite_named(suite).description.name;
  if (suites.empty()) {
    for (const auto& source : sources) suites.push_back(source.first);
  }
  for (const std::string& suite : suites) {
    if (sources.contains(suite)) {
      fetch_suite(host, suite, sources.at(suite), mirror);
    } else {
      fmt::print("{}: needs no data\n", suite);
    }
  }
}

void import_data(Host& host, const std::string& path) {
  std::error_code unreadable;
  std::vector<DataSet> sets = fs::is_directory(path, unreadable)
                                  ? data_sets_in_folder(path)
                                  : data_sets_in_archive(read_file(path, archive_limit), path);
  bool imported = false;
  for (const auto& entry : data_sources(host)) {
    const Wanted& wanted = entry.second;
    const auto official = official_among(sets, wanted);
    if (!official) continue;
    install(host, entry.first, *official);
    std::erase_if(sets, [&](const DataSet& set) { return official_part(set, wanted).has_value(); });
    imported = true;
  }
  for (const DataSet& set : sets) {
    if (imported && set.files.size() <= stray_files) continue;
    fmt::print(stderr,
               "deft: skipped the {} data files in '{}': they are not a suite's complete, "
               "unchanged official set\n",
               set.files.size(), set.origin);
  }
  if (!imported) throw BadInput(fmt::format("found no suite's official data in {}", path));
}

}  // namespace deft::cli
