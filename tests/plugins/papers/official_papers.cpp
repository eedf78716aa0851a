// The papers' tables at D = 30 and 8 runs. docs/evidence/papers.md has the full protocols.
#include <doctest/doctest.h>

#include "support/process.hpp"

namespace deft::test {
namespace {

void check_paper(const std::string& paper, const std::string& algorithm, int least, int most = 30,
                 const std::vector<std::string>& options = {}) {
  const auto data = official_data();
  if (!data) return;
  std::vector<std::string> command{"reproduce", paper, "--dimension", "30", "--runs", "8"};
  command.insert(command.end(), options.begin(), options.end());
  const Exit exit = deft(command, {.environment = {{"DEFT_DATA", data->string()}}});
  INFO(exit.out, exit.err);
  CHECK(no_worse_count(exit.out, algorithm) >= least);
  CHECK(no_worse_count(exit.out, algorithm) <= most);
}

TEST_CASE("SHADE with 150 individuals") { check_paper("shade", "shade", 26); }
TEST_CASE("HMJCDE") { check_paper("hmjcde", "hmjcde", 27, 30, {"--algorithm", "hmjcde"}); }
TEST_CASE("MLCC-SI") { check_paper("mlcc", "mlcc-si", 28); }
TEST_CASE("MCDE") { check_paper("mcde", "mcde", 21, 25, {"--algorithm", "mcde"}); }
TEST_CASE("MCDE, fitted") {
  check_paper("mcde", "mcde-fitted", 23, 25, {"--algorithm", "mcde-fitted"});
}
TEST_CASE("HDEMCO falls short at its stated budget") {
  check_paper("hdemco", "hdemco", 14, 18, {"--algorithm", "hdemco"});
}
TEST_CASE("HDEMCO comes closer on twice that") {
  check_paper("hdemco", "hdemco", 23, 27, {"--algorithm", "hdemco", "--budget", "600000"});
}

TEST_CASE("SaDE, against its column in the HMJCDE paper") { check_paper("sade", "sade", 26); }

}  // namespace
}  // namespace deft::test
