#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/commands.hpp"
#include "host/support/error.hpp"
#include "study/data/data_set.hpp"
#include "study/data/download.hpp"
#include "study/data/sha256.hpp"

namespace deft::cli {
namespace {

namespace fs = std::filesystem;

/// An official archive has a few tables of timings beside its data, which are not worth a warning.
constexpr std::size_t stray_files = 5;

/// By the name of the suite.
std::map<std::string, DataSource> data_sources(const Host& host) {
  std::map<std::string, DataSource> sources;
  for (const std::string& name : host.registry().names(Suite::kind)) {
    if (const auto source = make_suite(host.suite_named(name))->data_source())
      sources[name] = *source;
  }
  return sources;
}

const DataSet* official_among(const std::vector<DataSet>& sets, const DataSource& source) {
  const auto found = std::find_if(sets.begin(), sets.end(), [&](const DataSet& set) {
    return set.digest() == source.content_sha256;
  });
  return found == sets.end() ? nullptr : &*found;
}

void install(const Host& host, const std::string& suite, const DataSet& set) {
  set.install(host.data() / suite);
  fmt::print("{}: {} files installed in {}\n", suite, set.files.size(),
             (host.data() / suite).string());
}

void fetch_suite(const Host& host, const std::string& suite, const DataSource& source,
                 const std::optional<std::string>& mirror) {
  const fs::path folder = host.data() / suite;
  if (fs::is_directory(folder) && official_among(data_sets_in_folder(folder), source) != nullptr) {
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
  const std::vector<DataSet> sets = data_sets_in_archive(bytes, url);
  const DataSet* set = official_among(sets, source);
  if (set == nullptr)
    throw std::runtime_error(url + " does not hold the data that the suite expects");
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
  for (const auto& [suite, source] : data_sources(host)) {
    const DataSet* set = official_among(sets, source);
    if (set == nullptr) continue;
    install(host, suite, *set);
    sets.erase(sets.begin() + (set - sets.data()));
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
