#include "study/experiment/database.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <bit>
#include <chrono>
#include <cstring>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "host/support/error.hpp"
#include "host/support/warning.hpp"
#include "minimize/support/interruption.hpp"

namespace deft {
namespace {

static_assert(std::endian::native == std::endian::little, "blobs hold little-endian numbers");

/// A lock that is held for a moment passes in silence, and does not cost an interrupted experiment
/// its last runs.
int wait_for_lock(void* connection, int tries) {
  constexpr std::chrono::milliseconds pause(5);
  constexpr int tries_in_silence = 300;
  if (tries >= tries_in_silence && poll_signals()) return 0;
  if (tries == tries_in_silence) {
    warn(fmt::format("waiting for {}, which another program has locked; end its query or close it",
                     sqlite3_db_filename(static_cast<sqlite3*>(connection), "main")));
  }
  std::this_thread::sleep_for(pause);
  return 1;
}

bool has_locks(sqlite3* connection) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(connection, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  int is_locked = 0;
  return file == nullptr || file->pMethods == nullptr ||
         file->pMethods->xCheckReservedLock(file, &is_locked) == SQLITE_OK;
}

/// The statements, with their tables in the attached database `absent`.
std::string as_stand_ins(std::string sql) {
  constexpr std::string_view create = "CREATE TABLE ";
  for (auto place = sql.find(create); place != std::string::npos; place = sql.find(create, place))
    sql.insert(place += create.size(), "absent.");
  return sql;
}

void check(sqlite3* connection, int status) {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  const char* file = sqlite3_db_filename(connection, "main");
  std::string message = fmt::format("{}: {}", file != nullptr ? file : "the result store",
                                    sqlite3_errmsg(connection));
  if (status == SQLITE_NOTADB || status == SQLITE_CORRUPT) throw BadInput(message);
  if (status == SQLITE_BUSY && stop_flag()) throw Interrupted(message);
  if (const int cause = sqlite3_system_errno(connection); cause != 0 && status != SQLITE_FULL) {
    message += fmt::format(" ({})", std::generic_category().message(cause));
  }
  throw std::runtime_error(message);
}

void check(sqlite3_stmt* statement, int status) { check(sqlite3_db_handle(statement), status); }

}  // namespace

Statement::Statement(sqlite3* connection, std::string_view sql)
    : statement_(nullptr, &sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  check(connection, sqlite3_prepare_v2(connection, sql.data(), static_cast<int>(sql.size()),
                                       &prepared, nullptr));
  statement_.reset(prepared);
}

bool Statement::next() {
  const int status = sqlite3_step(statement_.get());
  check(statement_.get(), status);
  return status == SQLITE_ROW;
}

std::size_t Statement::count(int column) const {
  return static_cast<std::size_t>(sqlite3_column_int64(statement_.get(), column));
}

double Statement::real(int column) const { return sqlite3_column_double(statement_.get(), column); }

std::string Statement::text(int column) const {
  const unsigned char* text = sqlite3_column_text(statement_.get(), column);
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

std::vector<double> Statement::numbers(int column) const {
  const void* blob = sqlite3_column_blob(statement_.get(), column);
  const auto bytes = static_cast<std::size_t>(sqlite3_column_bytes(statement_.get(), column));
  std::vector<double> numbers(bytes / sizeof(double));
  if (!numbers.empty()) std::memcpy(numbers.data(), blob, numbers.size() * sizeof(double));
  return numbers;
}

bool Statement::is_null(int column) const {
  return sqlite3_column_type(statement_.get(), column) == SQLITE_NULL;
}

void Statement::reset() { sqlite3_reset(statement_.get()); }

void Statement::bind(int index, std::size_t value) {
  check(statement_.get(),
        sqlite3_bind_int64(statement_.get(), index, static_cast<sqlite3_int64>(value)));
}

void Statement::bind(int index, double value) {
  check(statement_.get(), sqlite3_bind_double(statement_.get(), index, value));
}

void Statement::bind(int index, std::optional<double> value) {
  if (value) return bind(index, *value);
  check(statement_.get(), sqlite3_bind_null(statement_.get(), index));
}

void Statement::bind(int index, const std::string& value) {
  check(statement_.get(), sqlite3_bind_text64(statement_.get(), index, value.c_str(), value.size(),
                                              SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Statement::bind(int index, const std::vector<double>& value) {
  // A null pointer would store NULL rather than an empty blob.
  const void* bytes = value.empty() ? static_cast<const void*>("") : value.data();
  check(statement_.get(), sqlite3_bind_blob64(statement_.get(), index, bytes,
                                              value.size() * sizeof(double), SQLITE_TRANSIENT));
}

Database::Database(const std::string& file, bool create) : connection_(nullptr, &sqlite3_close) {
  // A reader opens for writing too, where it may, so that it can undo a killed writer's last step.
  const int flags = SQLITE_OPEN_READWRITE | (create ? SQLITE_OPEN_CREATE : 0);
  open(file, flags, nullptr);
  if (has_locks(connection_.get())) return;
  if (sqlite3_db_readonly(connection_.get(), "main") == 1) {
    open(file, flags, "unix-none");
    return;
  }
  warn(
      fmt::format("the file system has no locks, so the folder {}.lock stands for one. If deft "
                  "is killed and leaves it behind, remove it",
                  file));
  open(file, flags, "unix-dotfile");
}

Database::Database(const std::string& file, const Format& format, bool create)
    : Database(file, create) {
  if (create && is_blank()) transaction([&] { migrate(format); });
  if (is_blank()) throw BadInput(fmt::format("{} holds no results yet", file));
  const std::size_t version = count("PRAGMA user_version");
  if (count("PRAGMA application_id") != format.application_id || version == 0) {
    throw BadInput(fmt::format("{} is not a deft {}", file, format.name));
  }
  if (version > format.tables.size()) {
    throw BadInput(
        fmt::format("{} has format version {}, from a newer deft; this one reads up to {}", file,
                    version, format.tables.size()));
  }
  if (version == format.tables.size()) return;
  // SQLite looks for a table in the file first, so these serve only until it has its own.
  execute("ATTACH ':memory:' AS absent");
  for (const std::string& tables : std::span(format.tables).subspan(version))
    execute(as_stand_ins(tables));
  outdated_ = format;
}

void Database::open(const std::string& file, int flags, const char* file_system) {
  connection_.reset();
  sqlite3* opened = nullptr;
  const int status = sqlite3_open_v2(file.c_str(), &opened, flags, file_system);
  connection_.reset(opened);
  check(opened, status);
  sqlite3_busy_handler(opened, wait_for_lock, opened);
}

bool Database::is_blank() const { return count("SELECT count(*) FROM sqlite_master") == 0; }

// Another process may have been first. Reading the list of tables makes SQLite notice that.
void Database::migrate(const Format& format) {
  std::size_t version = is_blank() ? 0 : count("PRAGMA user_version");
  while (version < format.tables.size()) {
    execute(format.tables[version++]);
    execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}",
                        format.application_id, version));
  }
}

void Database::execute(const std::string& sql) {
  check(connection_.get(), sqlite3_exec(connection_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::size_t Database::count(std::string_view sql) const {
  Statement statement = prepare(sql);
  return statement.next() ? statement.count(0) : 0;
}

void Database::roll_back() noexcept {
  // This fails harmlessly if the error has ended the transaction already.
  sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

}  // namespace deft
