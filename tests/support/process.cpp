#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <stdexcept>
#include <thread>
#include <utility>

#include "host/support/files.hpp"
#include "host/support/text.hpp"

namespace deft::test {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

Process::Process(const std::vector<std::string>& arguments, const Launch& launch) {
  std::vector<std::string> words{launch.program};
  words.insert(words.end(), arguments.begin(), arguments.end());
  auto environment = launch.environment;
  environment.emplace("DEFT_DATA", files_ / "data");
  environment.emplace("DEFT_PLUGIN_PATH", build_dir() + "/tests/libraries/good");
  // See `make sanitize`.
  environment["ASAN_OPTIONS"] += ":intercept_tls_get_addr=0";
  environment["TSAN_OPTIONS"] += ":suppressions=" + source_dir() + "/tests/support/tsan.supp";
  std::vector<std::string> settings;
  settings.reserve(environment.size());
  for (const auto& [name, value] : environment)
    settings.push_back(fmt::format("{}={}", name, value));
  const auto argv = pointers_to(words);
  const auto envp = pointers_to(settings);
  const std::vector streams{files_.write("in", launch.input), files_.write("out", ""),
                            files_.write("err", "")};
  id_ = fork();
  if (id_ < 0) throw std::runtime_error("cannot start a process");
  if (id_ > 0) return;
  int stream = 0;
  for (const std::string& file : streams) dup2(open(file.c_str(), O_RDWR | O_CLOEXEC), stream++);
  if (launch.largest_file) {
    const rlimit limit{*launch.largest_file, *launch.largest_file};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  if (launch.capped) {
    const rlimit seconds{60, 60};
    setrlimit(RLIMIT_CPU, &seconds);
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)  // they reserve terabytes
    const rlimit memory{2'000'000'000, 2'000'000'000};
    setrlimit(RLIMIT_AS, &memory);
#endif
  }
  execve(argv[0], argv.data(), envp.data());
  _exit(127);
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const { kill(id_, number); }

std::string Process::errors() const { return read_file(files_ / "err", mebibyte); }

Exit Process::wait() {
  int status = 0;
  rusage usage{};
  wait4(std::exchange(id_, 0), &status, 0, &usage);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(files_ / "out", 256 * mebibyte), errors(),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
}

Process on_ranks(int ranks, const std::vector<std::string>& arguments, const std::string& program) {
  std::vector<std::string> words{
      "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", std::to_string(ranks)};
  words.push_back(program);
  words.insert(words.end(), arguments.begin(), arguments.end());
  return Process(words, {.environment = {{"PATH", "/usr/bin:/bin"},
                                         {"HOME", fs::temp_directory_path()},
                                         {"ASAN_OPTIONS", "detect_leaks=0"},  // MPI's own
                                         {"OMPI_MCA_plm", "isolated"},
                                         {"OMPI_MCA_pml", "ob1"},
                                         {"OMPI_MCA_btl", "self,vader"},
                                         {"OMPI_MCA_btl_vader_single_copy_mechanism", "none"},
                                         {"OMPI_MCA_oob_tcp_if_include", "lo"}},
                         .program = DEFT_MPIRUN});
}

bool eventually(const std::function<bool()>& condition) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

int no_worse_count(const std::string& output, const std::string& algorithm) {
  const std::string lead = "no worse than the paper on ";
  const std::size_t place = output.find(lead, output.find('\n' + algorithm + ", D = "));
  return place == std::string::npos ? -1 : std::stoi(output.substr(place + lead.size()));
}

std::vector<std::string> exported_rows(const std::string& folder) {
  constexpr std::ptrdiff_t seconds_from_end = 5;
  const std::string csv = deft({"export", folder, "--format", "csv"}).out;
  std::vector<std::string> rows;
  for (const std::string_view line : split(csv, '\n')) {
    if (line.empty() || line.starts_with("algorithm,")) continue;
    auto fields = split(line, ',');
    fields.erase(fields.end() - seconds_from_end);
    rows.push_back(fmt::format("{}", fmt::join(fields, ",")));
  }
  return rows;
}

}  // namespace deft::test
