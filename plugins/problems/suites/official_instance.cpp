#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fstream>
#include <map>
#include <numeric>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "problems/suites/instance.hpp"

namespace deft::suites {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t shift_line_length = 100;

[[noreturn]] void damaged(const fs::path& file, const std::string& how) {
  throw std::invalid_argument(fmt::format(
      "the data file {} is damaged: {}; 'deft data fetch' replaces it", file.string(), how));
}

std::string no_such_dimension(const Edition& edition, const ProblemRequest& request,
                              const std::string& evidence) {
  return fmt::format(
      "there is no official data for {} F{} in dimension {} ({}the usual dimensions are {}); a "
      "generated instance ('instance: 1') has any dimension",
      edition.suite, request.function, request.dimension, evidence,
      fmt::join(edition.dimensions, ", "));
}

Table read_numbers(const fs::path& file) {
  std::ifstream stream(file);
  if (!stream) damaged(file, "it cannot be read");
  Table lines;
  for (std::string line; std::getline(stream, line);) {
    Vector& numbers = lines.emplace_back();
    constexpr std::string_view blank = " \t\r";
    for (std::size_t start = line.find_first_not_of(blank); start != std::string::npos;) {
      const std::size_t stop = std::min(line.find_first_of(blank, start), line.size());
      double& number = numbers.emplace_back();
      const auto [end, error] = std::from_chars(&line[start], &line[stop], number);
      if (error != std::errc() || end != &line[stop] || !std::isfinite(number)) {
        damaged(file,
                fmt::format("entry {} of line {} is no number", numbers.size(), lines.size()));
      }
      start = line.find_first_not_of(blank, stop);
    }
  }
  return lines;
}

class OfficialInstance final : public Instance {
 public:
  OfficialInstance(Edition edition, ProblemRequest request)
      : edition_(std::move(edition)), request_(std::move(request)), dimension_(request_.dimension) {
    if (!fs::is_directory(request_.data)) refuse_missing(request_.data);
    if (dimension_ < 2 || dimension_ > shift_line_length) refuse_dimension(edition_, request_);
  }

  Vector shift(const std::string& file, std::size_t line, const Box& /*box*/) override {
    const Vector& numbers = line_of(file, line, shift_line_length);
    return {numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(dimension_)};
  }

  Table rotation(const std::string& file, std::size_t index) override {
    require_dimension_of(file);
    Table matrix;
    for (std::size_t row = 0; row < dimension_; ++row) {
      matrix.push_back(line_of(file, index * dimension_ + row, dimension_));
    }
    return matrix;
  }

  Table coefficients(const std::string& file, std::size_t first_line) override {
    Table matrix;
    for (std::size_t row = 0; row < dimension_; ++row) {
      matrix.push_back(shift(file, first_line + row, {}));
    }
    return matrix;
  }

  std::vector<std::size_t> shuffle(const std::string& file, std::size_t index) override {
    require_dimension_of(file);
    const Table& lines = lines_of(file);
    const std::size_t first = index * dimension_;
    if (lines.empty() || lines[0].size() < first + dimension_) {
      damaged(request_.data / file, "it ends too soon");
    }
    const auto entries = std::span(lines[0]).subspan(first, dimension_);
    Vector counting(dimension_);
    std::iota(counting.begin(), counting.end(), 1);
    if (!std::is_permutation(entries.begin(), entries.end(), counting.begin())) {
      damaged(request_.data / file, "it holds no permutation");
    }
    std::vector<std::size_t> order;
    for (const double entry : entries) order.push_back(static_cast<std::size_t>(entry) - 1);
    return order;
  }

 private:
  [[noreturn]] void refuse_missing(const fs::path& path) const {
    throw MissingData(fmt::format(
        "the official {} data is missing ({} does not exist). Get it with 'deft data fetch' or "
        "'deft data import PATH', point DEFT_DATA at it, or use a generated instance "
        "('instance: 1')",
        edition_.suite, path.string()));
  }

  /// Where every function has data, a file that is not there has been lost.
  void require_dimension_of(const std::string& file) const {
    if (is_among(dimension_, edition_.dimensions) || fs::exists(request_.data / file)) return;
    throw std::invalid_argument(no_such_dimension(
        edition_, request_, fmt::format("{} does not exist; ", (request_.data / file).string())));
  }

  const Table& lines_of(const std::string& file) {
    const fs::path path = request_.data / file;
    if (!files_.contains(file)) {
      if (!fs::exists(path)) refuse_missing(path);
      files_[file] = read_numbers(path);
    }
    return files_[file];
  }

  const Vector& line_of(const std::string& file, std::size_t line, std::size_t length) {
    const Table& lines = lines_of(file);
    const std::size_t found = line < lines.size() ? lines[line].size() : 0;
    if (found != length) {
      damaged(request_.data / file,
              fmt::format("line {} has {} numbers, not {}", line + 1, found, length));
    }
    return lines[line];
  }

  Edition edition_;
  ProblemRequest request_;
  std::size_t dimension_;
  std::map<std::string, Table> files_;
};

}  // namespace

std::unique_ptr<Instance> official_instance(const Edition& edition, const ProblemRequest& request) {
  return std::make_unique<OfficialInstance>(edition, request);
}

void refuse_dimension(const Edition& edition, const ProblemRequest& request) {
  throw std::invalid_argument(no_such_dimension(edition, request, ""));
}

}  // namespace deft::suites
