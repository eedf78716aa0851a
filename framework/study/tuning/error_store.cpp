#include "study/tuning/error_store.hpp"

#include "host/support/files.hpp"

namespace deft {
namespace {

constexpr std::size_t application_id = 0x64656654;  // "defT"

Database::Format tuning_format() {
  return {"tuning store",
          application_id,
          {"CREATE TABLE errors (run TEXT PRIMARY KEY, error REAL NOT NULL) WITHOUT ROWID;",
           "CREATE TABLE first_builds (part TEXT PRIMARY KEY, digest TEXT NOT NULL);",
           "CREATE TABLE own_problems (plain_search INTEGER NOT NULL);"}};
}

std::string file_in(const std::optional<std::filesystem::path>& folder) {
  if (!folder) return ":memory:";
  make_folder(*folder);
  return std::filesystem::absolute(*folder / "tuning.sqlite").string();
}

}  // namespace

ErrorStore::ErrorStore(const std::optional<std::filesystem::path>& folder)
    : database_(file_in(folder), tuning_format(), true) {
  if (database_.count("SELECT count(*) FROM own_problems") == 0) {
    // Errors that were stored before this table existed are those of plain searches.
    database_.transaction([&] {
      database_.execute("INSERT INTO own_problems SELECT EXISTS (SELECT 1 FROM errors)");
    });
  }
  has_plain_searches_ = database_.count("SELECT plain_search FROM own_problems") > 0;
}

ErrorStore::~ErrorStore() {
  try {
    commit();
  } catch (const std::exception&) {
    // These last runs are done again if they are needed.
  }
}

std::string ErrorStore::mark_of(const std::vector<Build>& builds) {
  std::string mark;
  for (const Build& build : builds) {
    if (!first_builds_.contains(build.part)) {
      database_.transaction([&] {
        database_.prepare("INSERT OR IGNORE INTO first_builds VALUES (?, ?)")
            .with(build.part, build.digest)
            .next();
      });
      Statement first = database_.prepare("SELECT digest FROM first_builds WHERE part = ?");
      first.with(build.part).next();
      first_builds_[build.part] = first.text(0);
    }
    if (first_builds_[build.part] != build.digest) mark += build.digest;
  }
  return mark;
}

std::optional<double> ErrorStore::find(const std::string& digest) const {
  if (const auto found = waiting_.find(digest); found != waiting_.end()) return found->second;
  Statement stored = database_.prepare("SELECT error FROM errors WHERE run = ?");
  return stored.with(digest).next() ? std::optional(stored.real(0)) : std::nullopt;
}

void ErrorStore::add(const std::string& digest, double error) {
  waiting_.emplace(digest, error);
  if (std::chrono::steady_clock::now() - last_commit_ > std::chrono::seconds(1)) commit();
}

void ErrorStore::commit() {
  if (waiting_.empty()) return;
  database_.transaction([&] {
    Statement insert = database_.prepare("INSERT OR IGNORE INTO errors VALUES (?, ?)");
    for (const auto& [digest, error] : waiting_) insert.with(digest, error).next();
  });
  waiting_.clear();
  last_commit_ = std::chrono::steady_clock::now();
}

}  // namespace deft
