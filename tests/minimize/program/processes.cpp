// How programs are started, heard and ended.
#include <csignal>
#include <thread>

#include "minimize/models.hpp"
#include "minimize/program/answer.hpp"
#include "minimize/program/program.hpp"

namespace deft::test {
namespace {

/// Runs a line of shell in which "$0" is deft and "$1" the file.
Exit from_shell(const std::string& line, const std::string& file) {
  return deft({"-c", line, Launch().program, file}, {.program = "/bin/sh"});
}

/// Children with a process group of their own, with a session of their own, and deaf to SIGTERM.
constexpr const char* family = R"(
timeout 1000 sh -c 'echo $$ >> children; exec sleep 1000' &
(setsid sh -c 'echo $$ >> children; exec sleep 1000' &)
sh -c 'trap "" TERM; echo $$ >> children; exec sleep 1000' &
trap 'sleep 0.1 && : > tidied; exit' TERM
while [ $(cat children | wc -l) -lt 3 ]; do sleep 0.01; done
: > ready
wait)";

TEST_CASE("a time-out, Ctrl-C and kill -9 let a program tidy up, and leave no descendant") {
  const Scratch timed;
  const Scratch interrupted;
  const Scratch killed;
  Process timing({"minimize", scripted(timed, family, "timeout: 3", "budget: 1")});
  Process interrupting({"minimize", scripted(interrupted, family)});
  Process killing({"minimize", scripted(killed, family)});
  REQUIRE(eventually(
      [&] { return fs::exists(interrupted / "ready") && fs::exists(killed / "ready"); }));
  interrupting.signal(SIGINT);
  killing.signal(SIGKILL);
  CHECK(interrupting.wait().status == 130);
  CHECK(all_dead(interrupted / "children"));
  CHECK(contains(timing.wait().err, "timed out"));
  CHECK(all_dead(timed / "children"));
  CHECK(eventually([&] { return all_dead(killed / "children"); }));
  for (const Scratch* folder : {&timed, &interrupted, &killed}) {
    CHECK(fs::exists(*folder / "tidied"));
  }
}

TEST_CASE("a daemon serves later evaluations, and ends with deft") {
  const Scratch folder;
  const Json result = solved({scripted(folder, R"(
[ -s daemon ] || setsid sh -c 'echo $$ > daemon; exec sleep 1000' &
while [ ! -s daemon ]; do sleep 0.01; done
kill -0 $(cat daemon) && echo 1)",
                                       "", "budget: 5")});
  CHECK(result["failed_evaluations"].get<int>() == 0);
  CHECK(all_dead(folder / "daemon"));
}

TEST_CASE("all that a large pipe holds at the end is read") {
  const Scratch folder;
  // 1031 is F_SETPIPE_SZ.
  Program program({"/usr/bin/perl",
                   {"perl", "-e",
                    R"(fcntl(STDOUT, 1031, 1 << 20); syswrite(STDOUT, "12345\n" x 100000 . "7\n");
                       open(F, ">written"))"},
                   folder / ""});
  REQUIRE(eventually([&] { return fs::exists(folder / "written"); }));
  std::this_thread::sleep_for(std::chrono::milliseconds(100));
  REQUIRE(program.wait(Program::Seconds(60), [] { return false; }));
  CHECK(last_line(program.output) == "7");
}

TEST_CASE("persistent programs see the end of their input in an experiment too") {
  const Scratch folder;
  scripted(folder, "echo >> started; while read a b; do echo $a; done; echo >> tidied",
           "persistent: true, concurrent: true");
  const std::string study = folder.write(
      "study.yaml", "{algorithms: [de], problems: [problem.yaml], runs: 2, budget: 100}");
  REQUIRE(deft({"run", study, "--out", folder / "out", "--threads", "2"}).status == 0);
  CHECK_FALSE(lines_of(folder / "started").empty());
  CHECK(lines_of(folder / "tidied").size() == lines_of(folder / "started").size());
}

TEST_CASE("more programs than descriptors allow take turns, and see the user's limit") {
  const Scratch folder;
  const std::string file = scripted(folder, "sleep 0.1; ulimit -Sn", "",
                                    "budget: 40\nalgorithm: {use: de, population: 40}");
  for (const std::string limit : {"ulimit -Sn 128", "ulimit -n 128"}) {
    const Exit exit = from_shell(limit + R"(; exec "$0" minimize "$1" --threads 40 --json)", file);
    REQUIRE_MESSAGE(exit.status == 0, exit.err);
    CHECK(Json::parse(exit.out)["best"].get<double>() == 128);
    CHECK(Json::parse(exit.out)["failed_evaluations"].get<int>() == 0);
  }
}

// Signals from 32 on are left out: make starts its commands with glibc's own two ignored.
TEST_CASE("ignored signals and closed streams do not reach a program") {
  const Scratch folder;
  const std::string file = scripted(
      folder, "read a b && grep -q 'SigIgn:.*[08]0000000$' /proc/$$/status && echo 3 && echo >&2",
      "", "budget: 3");
  for (const char* line : {R"(exec env --ignore-signal=CHLD,TERM,PIPE "$0" minimize "$1")",
                           R"(exec "$0" minimize "$1" <&- 2>&-)"}) {
    CHECK(contains(from_shell(line, file).out, "of which 0 failed"));
  }
}

TEST_CASE("a program has no terminal to wait at") {
  const Scratch folder;
  const std::string file =
      scripted(folder, "(read word < /dev/tty) || echo 5", "timeout: 20", "budget: 1");
  const Exit exit = from_shell(R"(script -qec "'$0' minimize '$1'" /dev/null)", file);
  CHECK_MESSAGE(contains(exit.out, "best: 5"), exit.out, exit.err);
}

TEST_CASE("time during which deft is stopped is not the program's") {
  const Scratch folder;
  Process process(
      {"minimize",
       scripted(folder, ": > began; until [ -e go ]; do sleep 0.01; done; seq 100000; echo 5",
                "timeout: 2", "budget: 1")});
  REQUIRE(eventually([&] { return fs::exists(folder / "began"); }));
  process.signal(SIGSTOP);
  folder.write("go", "");
  std::this_thread::sleep_for(std::chrono::milliseconds(2200));
  process.signal(SIGCONT);
  CHECK(contains(process.wait().out, "best: 5"));
}

TEST_CASE("a program sees the user's MPI settings, but not deft's rank") {
  const Scratch folder;
  deft({"minimize", scripted(folder, "env > seen; echo 1", "", "budget: 1")},
       {.environment = {{"OMPI_COMM_WORLD_RANK", "0"},
                        {"PMIX_RANK", "0"},
                        {"PMI_FD", "5"},
                        {"OMPI_MCA_ess", "pmi"},
                        {"OMPI_MCA_btl", "self"}}});
  auto seen = lines_of(folder / "seen");
  std::erase_if(seen,
                [](auto& line) { return !line.starts_with("OMPI") && !line.starts_with("PMI"); });
  CHECK((seen == std::vector<std::string>{"OMPI_MCA_btl=self"}));
}

TEST_CASE("a word of the command keeps its spaces") {
  const Scratch folder;
  const std::string file = folder.write("p.yaml", R"(variables: {name: x, size: 2, values: [4]}
objective: {command: [cut, -d, " ", -f, 2]})");
  CHECK(solved({file})["best"].get<double>() == 4);
}

TEST_CASE("numbers are read as Fortran and wider types print them") {
  CHECK(number_in("0.50000000-104") == 0.5e-104);
  CHECK(number_in("-1.0+120") == -1e120);
  CHECK(number_in("1.5D+03") == 1500);
  CHECK(number_in("2.5") == 2.5);
  CHECK(number_in("1e-400") == 0);
  CHECK(number_in("+1.0-400") == 0);
  CHECK(std::isnan(number_in("1e400").value_or(0)));
  for (const char* word : {"", "1-120", "1.0-12", "2024-001", "1.0e", "--1.0", "1.5x"}) {
    CHECK_FALSE(number_in(word).has_value());
  }
}

}  // namespace
}  // namespace deft::test
