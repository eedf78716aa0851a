// The supervisor is a fork of a process with threads, so its side of this file allocates nothing
// and takes no lock: a thread that held one is not there to release it.
#include "minimize/program/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <system_error>

#include "host/platform/platform.hpp"
#include "minimize/program/descendants.hpp"
#include "minimize/program/surroundings.hpp"

namespace deft {
namespace {

constexpr std::chrono::seconds grace(2);

/// What exec needs, made before the fork.
struct Launch {
  const Invocation& invocation;
  char* const* arguments;
  char* const* environment;
  std::array<int, 3> streams;
  rlimit descriptors;
  int line;
};

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = words[i].data();
  return pointers;
}

void tell(int line, const Supervisor::Report& report) {
  send(line, &report, sizeof report, MSG_NOSIGNAL);
}

[[noreturn]] void become_program(const Launch& launch) {
  setpgid(0, 0);
  platform::die_with_parent();
  setrlimit(RLIMIT_NOFILE, &launch.descriptors);
  int number = 0;
  for (const int stream : launch.streams) dup2(stream, number++);
  sigset_t none{};
  sigprocmask(SIG_SETMASK, &none, nullptr);
  // A script that was just written may still be open in another thread's fork.
  for (int tries = 0; tries < 200 && chdir(launch.invocation.folder.c_str()) == 0; ++tries) {
    execve(launch.invocation.executable.c_str(), launch.arguments, launch.environment);
    if (errno != ETXTBSY) break;
    poll(nullptr, 0, 5);
  }
  tell(launch.line, {.start_error = errno});
  _exit(127);
}

[[gnu::noinline]] pid_t start_program(const Launch& launch) {
  // A second fork would copy deft's page tables again. The supervisor has no other thread to
  // disturb.
  const pid_t id = vfork();             // NOLINT(clang-analyzer-security.insecureAPI.vfork)
  if (id == 0) become_program(launch);  // NOLINT(clang-analyzer-unix.Vfork)
  if (id < 0) tell(launch.line, {.start_error = errno});
  return id;
}

/// Without a terminal, a program that asks for a password fails at once, instead of being stopped.
void leave_the_terminal() {
  setpgid(0, 0);
  const Descriptor terminal(open("/dev/tty", O_RDONLY | O_NOCTTY | O_NONBLOCK));
  if (terminal.is_open()) ioctl(terminal.number(), TIOCNOTTY);
}

/// The supervisor's children: the program, and its orphans.
class Wards {
 public:
  Wards(pid_t program, int line) : program_(program), line_(line) {}

  /// Until deft hangs up, or dies.
  void watch() {
    std::array<pollfd, 2> events{{{line_, POLLIN, 0}, {deaths_.number(), POLLIN, 0}}};
    while (events[0].revents == 0) {
      any_left();
      poll(events.data(), events.size(), -1);
    }
  }

  void end() {
    if (!any_left()) return;
    // They are listed first, so that what they start in order to tidy up gets no signal.
    const Descendants all;
    all.send(SIGTERM);
    all.send(SIGCONT);
    await_all([] {});
    await_all([&] {
      if (program_ > 0) kill(-program_, SIGKILL);  // even if none can be listed
      Descendants().send(SIGKILL);
    });
  }

 private:
  /// Reaps the dead, and reports if the program is among them.
  bool any_left() {
    platform::clear_child_watch(deaths_.number());
    int status = 0;
    int program_status = -1;
    pid_t id = 0;
    while ((id = waitpid(-1, &status, WNOHANG)) > 0) {
      if (id == program_) program_status = status;
    }
    if (program_status >= 0) report(program_status, id == 0);
    return id == 0;
  }

  void report(int status, bool left_others) {
    const bool left_daemon = status == 0 && left_others && Descendants().has_daemon();
    if (left_daemon) kill(-program_, SIGKILL);
    program_ = 0;
    tell(line_, {.status = status, .left_daemon = left_daemon ? 1 : 0});
  }

  /// It gives up after a while: a process of another user cannot be killed.
  template <class Urge>
  void await_all(const Urge& urge) {
    const auto end = std::chrono::steady_clock::now() + grace;
    while (any_left() && std::chrono::steady_clock::now() < end) {
      urge();
      pollfd death{deaths_.number(), POLLIN, 0};
      poll(&death, 1, 50);
    }
  }

  pid_t program_;  // 0 once it is reaped
  int line_;
  Descriptor deaths_{platform::open_child_watch()};
};

/// All signals are blocked, and stay so.
[[noreturn]] void become_supervisor(const Launch& launch) {
  platform::adopt_orphans("supervisor");
  leave_the_terminal();
  for (int signal = 1; signal <= SIGSYS; ++signal) std::signal(signal, SIG_DFL);
  const pid_t program = start_program(launch);
  constexpr int line = 0;
  dup2(launch.line, line);
  dup2(launch.streams[0], 1);
  platform::close_from(2);
  Wards wards(program, line);
  wards.watch();
  wards.end();
  _exit(0);
}

}  // namespace

Supervisor::Supervisor(const Invocation& invocation, std::array<int, 3> streams) {
  std::vector<std::string> words = invocation.arguments;
  std::vector<std::string> settings = environment_for_programs(invocation.folder);
  const std::vector<char*> arguments = pointers_to(words);
  const std::vector<char*> environment = pointers_to(settings);
  const std::array<int, 2> ends = platform::open_socket_pair();
  line_ = Descriptor(ends[0]);
  const Descriptor far_end(ends[1]);
  const Launch launch{invocation, arguments.data(),         environment.data(),
                      streams,    users_descriptor_limit(), far_end.number()};
  sigset_t all{};
  sigset_t before{};
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  id_ = fork();
  if (id_ == 0) become_supervisor(launch);
  const int cause = errno;
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (id_ < 0) throw std::system_error(cause, std::generic_category());
}

Supervisor::~Supervisor() {
  shutdown(line_.number(), SHUT_WR);  // unlike closing, it works while a fork holds a copy
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Supervisor::Report Supervisor::report() const {
  Report report;
  if (recv(line_.number(), &report, sizeof report, MSG_WAITALL) == sizeof report) return report;
  return {.status = SIGKILL};  // the supervisor was killed, and so the program
}

}  // namespace deft
