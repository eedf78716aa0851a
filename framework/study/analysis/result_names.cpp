#include "study/analysis/result_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

#include "host/config/limits.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"
#include "host/support/warning.hpp"
#include "minimize/table/table_text.hpp"
#include "study/analysis/real.hpp"

namespace deft {
namespace {

namespace fs = std::filesystem;

/// The digits, with the letter before or after them or not.
std::optional<std::size_t> count_in(std::string_view word, char letter) {
  std::string digits = lowercase(word);
  if (digits.starts_with(letter)) digits.erase(0, 1);
  if (digits.ends_with(letter)) digits.pop_back();
  std::size_t count = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, count);
  if (error != std::errc() || stop != end) return std::nullopt;
  return count;
}

/// Undoes the percent signs of deft's own export.
std::string decoded_name(std::string_view name) {
  std::string text;
  for (std::size_t i = 0; i < name.size(); ++i) {
    unsigned char code = 0;
    const char* digits = name.data() + i + 1;
    const bool is_code = name[i] == '%' && i + 2 < name.size() &&
                         std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    text += is_code ? static_cast<char>(code) : name[i];
    if (is_code) i += 2;
  }
  return text;
}

/// The number in a word such as F7 or F#7 that starts with one of these tags, or else 0.
std::size_t tagged_count(std::string_view word, std::initializer_list<std::string_view> tags) {
  std::string text = lowercase(word);
  std::erase_if(text, [](char letter) { return letter == '#' || letter == '='; });
  for (const std::string_view tag : tags) {
    if (!text.starts_with(tag)) continue;
    if (const auto count = count_in(text.substr(tag.size()), ' ')) return *count;
  }
  return 0;
}

std::size_t dimension_in(std::string_view word) {
  const bool ends_with_tag = word.ends_with('D') || word.ends_with('d');
  return ends_with_tag ? count_in(word, 'd').value_or(0) : tagged_count(word, {"d", "dim"});
}

std::vector<std::string_view> words_in_name(std::string_view name) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start <= name.size(); start += words.back().size() + 1) {
    words.push_back(name.substr(start, name.find_first_of("_- ", start) - start));
  }
  return words;
}

/// The last two words are the function and the dimension, with or without their letters.
std::optional<RunKey> key_by_places(const std::string& stem) {
  const auto words = split(stem, '_');
  if (words.size() < 3) return std::nullopt;
  const std::size_t function = count_in(words[words.size() - 2], 'f').value_or(0);
  const std::size_t dimension = count_in(words.back(), 'd').value_or(0);
  if (function == 0 || dimension == 0) return std::nullopt;
  const std::string name = fmt::format("{}", fmt::join(words.begin(), words.end() - 2, "_"));
  return RunKey{decoded_name(name), {"", std::nullopt, dimension, function}};
}

/// The algorithm's name is what comes before the tagged words, or else that of the folder.
std::optional<RunKey> key_by_tags(const std::string& stem, const fs::path& folder) {
  RunKey key{"", {"", std::nullopt, 0, 0}};
  ProblemKey& problem = key.problem;
  const auto words = words_in_name(stem);
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    const std::size_t function = tagged_count(*word, {"f", "s", "fun", "func", "function"});
    if (problem.function == 0 && function > 0) {
      problem.function = function;
    } else if (problem.dimension == 0 && dimension_in(*word) > 0) {
      problem.dimension = dimension_in(*word);
    } else {
      continue;
    }
    const auto start = static_cast<std::size_t>(word->data() - stem.data());
    key.algorithm = stem.substr(0, std::max<std::size_t>(start, 1) - 1);
  }
  if (problem.function == 0) return std::nullopt;
  const std::string folder_name = folder.filename().string();
  for (const std::string_view word : words_in_name(folder_name)) {
    if (problem.dimension == 0) problem.dimension = dimension_in(word);
  }
  if (key.algorithm.empty())
    key.algorithm =
        (dimension_in(folder_name) > 0 ? folder.parent_path() : folder).filename().string();
  return key;
}

bool has_extension(const fs::path& file, std::initializer_list<std::string_view> extensions) {
  return std::ranges::count(extensions, lowercase(file.extension().string())) > 0;
}

/// Entrants keep the same results in several forms side by side. The least number is preferred.
int preference_for(const fs::path& file) {
  if (has_official_name(file)) return 0;
  if (is_matlab_file(file)) return 3;
  return has_extension(file, {".txt"}) ? 1 : 2;
}

void warn_of_files_left_out(const std::vector<fs::path>& files) {
  if (files.empty()) return;
  const bool is_one = files.size() == 1;
  warn(fmt::format(
      "{}{} left out: a result file is named like NAME_7_30.txt or NAME_F7_D30.dat, "
      "for function 7 in dimension 30, and those of one folder are named alike",
      files[0].string(), is_one ? " is" : fmt::format(" and {} more files are", files.size() - 1)));
}

}  // namespace

std::optional<RunKey> key_in_name(const fs::path& file) {
  const std::string stem = file.stem().string();
  if (stem.starts_with('.') || stem.starts_with("~$") ||
      !has_extension(file, {".txt", ".dat", ".csv", ".tsv", ".out", ".mat", ".xlsx"}))
    return std::nullopt;
  auto key = key_by_places(stem);
  if (!key) key = key_by_tags(stem, absolute(file).lexically_normal().parent_path());
  return key && real(key->problem.dimension) <= limits::dimension ? key : std::nullopt;
}

bool has_official_name(const fs::path& file) {
  return has_extension(file, {".txt"}) && key_by_places(file.stem().string()) && key_in_name(file);
}

std::vector<fs::path> result_files_in(const fs::path& folder) {
  std::map<fs::path, std::optional<int>> preferences;  // none for a text file with another name
  std::map<fs::path, int> preferred;                   // by folder
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::skip_permission_denied)) {
    const fs::path& file = entry.path();
    if (!entry.is_regular_file() || file.filename().string().starts_with('.')) continue;
    if (key_in_name(file)) {
      const int preference = preference_for(file);
      preferences.emplace(file, preference);
      int& least = preferred.try_emplace(file.parent_path(), preference).first->second;
      least = std::min(least, preference);
    } else if (has_extension(file, {".txt"})) {
      preferences.emplace(file, std::nullopt);
    }
  }
  std::vector<fs::path> files;
  std::vector<fs::path> others;
  std::set<fs::path> stems;
  for (const auto& [file, preference] : preferences) {
    const bool is_read = preference == preferred[file.parent_path()];
    (is_read ? files : others).push_back(file);
    if (is_read) stems.insert(fs::path(file).replace_extension());
  }
  std::erase_if(others, [&](fs::path file) { return stems.contains(file.replace_extension()); });
  warn_of_files_left_out(others);
  if (files.empty()) {
    throw BadInput(fmt::format(
        "'{}' holds no results: no results.sqlite, no index of COCO's, and no file named "
        "like NAME_7_30.txt{}",
        folder.string(), Store::hint_at_stores_in(folder)));
  }
  return files;
}

void take_suite_from_folders(const Host& host, const fs::path& file, ProblemKey& problem) {
  constexpr std::string_view infix = "-instance-";
  for (const fs::path& step : absolute(file).lexically_normal().parent_path()) {
    std::string name = lowercase(step.string());
    const std::size_t place = name.rfind(infix);
    const auto instance = place == std::string::npos
                              ? std::nullopt
                              : count_in(name.substr(place + infix.size()), ' ');
    if (instance) name.erase(place);
    if (host.registry().find(Suite::kind, name) == nullptr)
      std::erase_if(name,
                    [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
    if (host.registry().find(Suite::kind, name) == nullptr) continue;
    problem.suite = name;
    problem.instance = instance;
  }
}

}  // namespace deft
