#include "support/fixtures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>

#include "host/config/yaml.hpp"

namespace deft::test {
namespace {

fs::path data_folder() {
  const char* folder = std::getenv("DEFT_DATA");
  return folder == nullptr ? "" : folder;
}

}  // namespace

Host& host() {
  static Host loaded = [] {
    Host fresh;
    fresh.registry().load_folder(build_dir() + "/tests/libraries/good");
    return fresh;
  }();
  return loaded;
}

Algorithm algorithm(const std::string& yaml, const Scale& scale) {
  const Node root = parse_yaml(yaml, "test.yaml");
  return read_algorithm(registry(), library(), "test", library().layers_of(root), scale);
}

Experiment experiment(const std::string& yaml) {
  return read_experiment(host(), parse_yaml(yaml, "test.yaml"));
}

std::unique_ptr<Problem> problem(const std::string& suite, std::size_t function,
                                 std::size_t dimension, std::optional<std::uint64_t> instance) {
  return make_suite(*registry().find(Suite::kind, suite))
      ->problem({function, dimension, instance, data_folder() / suite});
}

double value_at(const Problem& problem, const std::vector<double>& x) {
  Matrix point(1, x.size());
  std::copy(x.begin(), x.end(), point[0].begin());
  std::array<Fitness, 1> result{};
  problem.evaluate(point.rows(), result, nullptr);
  return result[0].value;
}

std::optional<fs::path> official_data() {
  if (!data_folder().empty()) return data_folder();
  fmt::print("SKIPPED: this needs the official data, and DEFT_DATA is not set\n");
  return std::nullopt;
}

Scratch::Scratch() {
  std::string name = (fs::temp_directory_path() / "deft-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << content;
  return *this / name;
}

}  // namespace deft::test
