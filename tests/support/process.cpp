#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>
#include <utility>

#include "support/files.hpp"
#include "support/text.hpp"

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
  environment.emplace("DEFT_PLUGIN_PATH", DEFT_BUILD_DIR "/tests/plugins/good");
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
  execve(argv[0], argv.data(), envp.data());
  _exit(127);
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const { kill(id_, number); }

Exit Process::wait() {
  int status = 0;
  rusage usage{};
  wait4(std::exchange(id_, 0), &status, 0, &usage);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(files_ / "out", 256 * mebibyte), read_file(files_ / "err", mebibyte),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6};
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
