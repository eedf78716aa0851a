#include "minimize/program/staging.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/values.hpp"
#include "host/primitives/seed.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/program/program.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

bool is_within(const fs::path& path, const fs::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

fs::path tidied(const fs::path& path) {
  const fs::path normal = path.lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

bool leads_outside(const fs::path& path) { return path.is_absolute() || is_within(path, ".."); }

/// Such a file may need its neighbours, so it stays where it is.
bool is_code(const fs::path& file) {
  constexpr std::array endings{".py", ".sh", ".pl",  ".rb",  ".r",   ".jl",
                               ".m",  ".js", ".jar", ".awk", ".tcl", ".lua"};
  const std::string ending = lowercase(file.extension().string());
  if (std::find(endings.begin(), endings.end(), ending) != endings.end()) return true;
  // On some disks every file counts as executable, so it has to look the part too.
  std::string start(2, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), 2);
  return access(file.c_str(), X_OK) == 0 && (start == "#!" || start == "\177E");
}

/// A solver's installed examples are often read-only, and the copy is the program's own to change.
void copy_writable(const fs::path& source, const fs::path& copy) {
  const fs::file_status status = fs::status(source);
  if (!fs::is_directory(status)) {
    if (fs::copy_file(source, copy, fs::copy_options::skip_existing))
      fs::permissions(copy, status.permissions() | fs::perms::owner_write);
    return;
  }
  fs::create_directory(copy);
  fs::permissions(copy, status.permissions() | fs::perms::owner_all);
  for (const fs::path& entry : fs::directory_iterator(source))
    copy_writable(entry, copy / entry.filename());
}

}  // namespace

Staging::Staging(const Node& objective, const VariableList& variables,
                 std::vector<fs::path> results)
    : home_(objective.file ? fs::absolute(*objective.file).parent_path() : fs::current_path()),
      results_(std::move(results)),
      copies_(items_in(objective, "files")),
      links_(items_in(objective, "links")),
      has_own_folder_(!results_.empty() || objective.find("templates") != nullptr ||
                      !copies_.empty() || !links_.empty()) {
  if (!read_flag(objective, "own_folder", true) && has_own_folder_) {
    objective.require("own_folder").fail("templates, files, links and reading a file all need one");
  }
  has_own_folder_ = read_flag(objective, "own_folder", has_own_folder_);
  for (const Item& file : items_in(objective, "templates")) read_template(file, variables);
  check_places(objective);
  const Node& command = objective.require("command");
  for (const Node& word : command.one_or_more()) {
    word.scalar("a word");
    const std::string& text = word.verbatim();
    const bool may_be_file = has_own_folder_ && !words_.empty();
    words_.emplace_back(word, may_be_file ? found_from_home(text) : text, variables);
  }
  check_executable(command, variables);
}

std::vector<Staging::Item> Staging::items_in(const Node& objective, const char* key) const {
  const Node* listed = objective.find(key);
  std::vector<Item> items;
  if (listed == nullptr || (listed->type == Node::Type::list && listed->items.empty()))
    return items;
  for (const Node& entry : listed->one_or_more()) {
    const fs::path given = tidied(read_utf8(entry, "a path"));
    const fs::path source = home_ / given;
    std::error_code error;
    if (!fs::exists(source, error) || access(source.c_str(), R_OK) != 0) {
      entry.fail(fmt::format("there is no file {} that can be read", tidied(source).string()));
    }
    if (is_within(fs::canonical(home_), fs::canonical(source))) {
      entry.fail(
          fmt::format("{} holds the problem file itself; list what the program needs from it",
                      in_quotes(entry.text)));
    }
    items.push_back({source, leads_outside(given) ? given.filename() : given});
  }
  return items;
}

void Staging::read_template(const Item& file, const VariableList& variables) {
  // Its bytes stay as they are, but those of UTF-16 would hide the placeholders.
  std::string text = read_file(file.source, limits::table_size);
  if (text.substr(0, 4).find('\0') != std::string::npos || text.starts_with("\xff\xfe") ||
      text.starts_with("\xfe\xff")) {
    text = read_text(file.source, limits::table_size);
  }
  digest_ = derive_seed(digest_ + 1, text);
  const Node place{.file = std::make_shared<const fs::path>(tidied(file.source)), .line = 1};
  templates_.push_back({file, Template(place, text, variables)});
  if (templates_.back().text.is_constant()) {
    warn(place.file->string() + " is a template, but has no placeholder such as {{" +
         variables.declarations[0].name + "}}");
  }
}

/// What is written through a link would be shared by all evaluations.
void Staging::check_places(const Node& objective) const {
  std::vector<fs::path> places;
  for (const FileTemplate& each : templates_) places.push_back(each.file.place);
  for (const Item& copy : copies_) places.push_back(copy.place);
  for (const Item& link : links_) places.push_back(link.place);
  for (const fs::path& place : places) {
    if (std::count(places.begin(), places.end(), place) == 1) continue;
    objective.fail(
        fmt::format("two files would be {} in an evaluation's folder", in_quotes(place.string())));
  }
  places.insert(places.end(), results_.begin(), results_.end());
  for (const Item& link : links_) {
    const auto is_below = [&](const fs::path& place) { return is_within(place, link.place); };
    if (std::count_if(places.begin(), places.end(), is_below) == 1) continue;
    objective.require("links").fail(
        fmt::format("all evaluations would write to {}; list it under 'files'",
                    in_quotes(link.place.string())));
  }
}

bool Staging::is_staged(const fs::path& place) const {
  const auto holds = [&](const Item& item) { return is_within(place, item.place); };
  return std::any_of(copies_.begin(), copies_.end(), holds) ||
         std::any_of(links_.begin(), links_.end(), holds) ||
         std::any_of(templates_.begin(), templates_.end(),
                     [&](const FileTemplate& each) { return holds(each.file); });
}

/// The word for a program in a folder of its own, if it names a file beside the problem file.
std::string Staging::found_from_home(const std::string& word) {
  const fs::path place = tidied(word);
  std::error_code unreadable;
  if (place.is_absolute() || !fs::is_regular_file(home_ / place, unreadable) || is_staged(place) ||
      std::find(results_.begin(), results_.end(), place) != results_.end()) {
    return word;
  }
  if (leads_outside(place) || is_code(home_ / place)) return (home_ / place).string();
  copies_.push_back({home_ / place, place});
  return word;
}

/// Where the word has a placeholder, it tries each choice.
void Staging::check_executable(const Node& command, const VariableList& variables) const {
  std::vector<double> x;
  std::size_t most_choices = 1;
  for (std::size_t i = 0; i < variables.variables.size(); ++i) {
    x.push_back(variables.variables[i].lower);
    most_choices = std::max(most_choices, variables.choices_of(i).size());
  }
  for (std::size_t choice = 1; choice <= (words_[0].is_constant() ? 1 : most_choices); ++choice) {
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (choice <= variables.choices_of(i).size()) x[i] = static_cast<double>(choice);
    }
    const std::string first = words_[0].words(x)[0];
    try {
      find_executable(first, home_);
    } catch (const std::invalid_argument& error) {
      const bool one_string = command.is_scalar() && first.find(' ') != std::string::npos;
      command.fail(
          std::string(error.what()) +
          (one_string ? ". There is no shell: list the words, as in [./model, --fast]" : ""));
    }
  }
}

bool Staging::has_placeholder_for(std::size_t variable) const {
  return std::ranges::any_of(words_, [&](const Template& word) { return word.uses(variable); }) ||
         std::ranges::any_of(templates_,
                             [&](const FileTemplate& each) { return each.text.uses(variable); });
}

bool Staging::is_constant() const {
  return !has_own_folder_ && std::all_of(words_.begin(), words_.end(),
                                         [](const Template& word) { return word.is_constant(); });
}

fs::path Staging::executable_for(const std::string& word, const fs::path& folder) const {
  const bool is_copy = word.find('/') != std::string::npos && is_staged(tidied(word));
  return find_executable(word, is_copy ? folder : home_);
}

void Staging::fill(std::span<const double> x, const fs::path& folder) const {
  const auto make_way_for = [&](const fs::path& place) {
    fs::create_directories((folder / place).parent_path());
    return folder / place;
  };
  fs::create_directories(folder);
  for (const auto& [source, place] : copies_) copy_writable(source, make_way_for(place));
  for (const auto& [source, place] : links_) {
    fs::remove_all(folder / place);
    fs::create_symlink(source, make_way_for(place));
  }
  // A result that came along with a copied folder must not pass for this evaluation's.
  for (const fs::path& place : results_) fs::remove(folder / place);
  for (const auto& [file, text] : templates_) {
    const fs::path path = make_way_for(file.place);
    fs::remove(path);
    std::ofstream stream(path, std::ios::binary);
    stream << text.filled(x);
    stream.close();
    if (!stream) throw std::system_error(errno, std::generic_category(), path.string());
    fs::permissions(path, fs::status(file.source).permissions() | fs::perms::owner_write);
  }
}

Invocation Staging::prepare(std::span<const double> x, const fs::path& folder) const try {
  Invocation invocation{{}, {}, has_own_folder_ ? folder : home_};
  for (const Template& word : words_) {
    for (std::string& each : word.words(x)) invocation.arguments.push_back(std::move(each));
  }
  if (has_own_folder_) fill(x, folder);
  invocation.executable = executable_for(invocation.arguments[0], invocation.folder);
  return invocation;
} catch (const std::system_error& error) {
  throw BadInput(fmt::format("cannot fill an evaluation's folder: {}", error.what()));
} catch (const std::invalid_argument& error) {
  throw BadInput(error.what());
}

}  // namespace deft
