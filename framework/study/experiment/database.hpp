// A thin owner of an SQLite connection. Values are always bound, never spliced into SQL.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;

namespace deft {

class Statement {
 public:
  Statement(sqlite3* connection, std::string_view sql);

  /// Starts the statement again with these values. A list of numbers becomes a blob.
  template <class... Values>
  Statement& with(const Values&... values) {
    reset();
    int index = 0;
    (bind(++index, values), ...);
    return *this;
  }

  /// Moves to the next row; false once there is none.
  bool next();

  std::size_t count(int column) const;
  double real(int column) const;
  std::string text(int column) const;
  std::vector<double> numbers(int column) const;
  bool is_null(int column) const;

 private:
  void reset();
  void bind(int index, std::size_t value);
  void bind(int index, double value);
  void bind(int index, std::optional<double> value);
  void bind(int index, const std::string& value);
  void bind(int index, const std::vector<double>& value);

  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

/// Throws BadInput if the file is damaged or no database, and std::runtime_error otherwise. It
/// waits for another process's lock without end, unless the stop flag is set: then it throws
/// Interrupted.
class Database {
 public:
  struct Format {
    const char* name;  ///< for messages
    std::size_t application_id;
    /// The tables that each version added, from version 1.
    std::vector<std::string> tables;
  };

  /// Opens any SQLite file.
  Database(const std::string& file, bool create);
  /// With `create`, a blank file gets the schema. A file of another format is refused. One of an
  /// older version reads as if the newer tables were empty, and gets them with the first write.
  Database(const std::string& file, const Format& format, bool create);

  void execute(const std::string& sql);
  Statement prepare(std::string_view sql) const { return {connection_.get(), sql}; }
  /// The first column of the first row.
  std::size_t count(std::string_view sql) const;

  /// Runs `work` as the only writer. Either all that it does is stored, or none of it.
  template <class Work>
  void transaction(const Work& work) {
    execute("BEGIN IMMEDIATE");
    try {
      if (outdated_) migrate(*outdated_);
      work();
      execute("COMMIT");
      outdated_.reset();
    } catch (...) {
      roll_back();
      throw;
    }
  }

 private:
  void open(const std::string& file, int flags, const char* file_system);
  bool is_blank() const;
  void migrate(const Format& format);
  void roll_back() noexcept;

  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
  std::optional<Format> outdated_;  // what the file is to become
};

}  // namespace deft
