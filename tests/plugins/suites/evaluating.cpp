// BBOB and CEC2006, which need no data, and what `deft eval` says.
#include <doctest/doctest.h>
#include <deft/constrained.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <string>
#include <vector>

#include "host/primitives/vector_target.hpp"
#include "host/support/files.hpp"
#include "study/experiment/store.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

TEST_CASE("BBOB has the values of COCO") {
  // From coco-experiment 2.8.2, for instance 3.
  constexpr std::array<double, 24> expected{
      -116.22782444,    9875608.3422853, 1873.5686916486,  910.96173540097, 156.55535598715,
      25031.926444629,  3091.0580654897, 674036.50488732,  32924.352579397, 9316640.3846398,
      14798255.844141,  2340147050.4759, 1110.0525433721,  176.47554350692, 168.08912890555,
      197.43490956291,  322.29428212835, 480.93809040917,  294.92797698178, 29303.390001209,
      -294.29707546584, 27.465012388019, -118.97033799403, 2780.5070996438};
  const std::vector<double> x{1.5, -2.25, 0.125, 5.5, -4, 3, 0};
  for (const VectorTarget target : available_vector_targets()) {
    use_vector_target(target);
    for (std::size_t function = 1; function <= expected.size(); ++function) {
      CAPTURE(function);
      const auto objective = problem("bbob", function, x.size(), 3);
      CHECK(value_at(*objective, x) + objective->bias() ==
            doctest::Approx(expected.at(function - 1)).epsilon(1e-9));
    }
  }
}

TEST_CASE("no BBOB function looks good where it overflows") {
  for (std::size_t function = 1; function <= 24; ++function) {
    CAPTURE(function);
    if (function == 5) continue;  // it is level beyond its optimum
    for (const double far : {1e7, -1e30, 1e100, -1e200}) {
      CAPTURE(far);
      CHECK_FALSE(value_at(*problem("bbob", function, 3), {far, -far, far}) < 1e6);
    }
  }
}

struct Evaluated {
  Fitness fitness;
  std::vector<double> constraints;
};

Evaluated evaluated(const Problem& objective, const std::vector<double>& x) {
  const auto& constrained = dynamic_cast<const Constrained&>(objective);
  Matrix point(1, x.size());
  std::copy(x.begin(), x.end(), point[0].begin());
  Matrix values(1, constrained.inequalities() + constrained.equalities());
  Fitness fitness;
  constrained.evaluate_all(point.rows(), {&fitness, 1}, values.rows(), nullptr);
  return {fitness, {values[0].begin(), values[0].end()}};
}

TEST_CASE("CEC2006 allows an inequality nothing, and an equality 1e-4") {
  const auto g11 = problem("cec2006", 11, 2, std::nullopt);
  CHECK(evaluated(*g11, {0, 1e-4}).fitness.violation == 0);
  CHECK(evaluated(*g11, {0, -0.5}).fitness.violation == doctest::Approx(0.4999));
  const auto g24 = problem("cec2006", 24, 2, std::nullopt);
  CHECK(evaluated(*g24, {1, 0}).fitness.violation == 0);
  CHECK(evaluated(*g24, {1, 1e-20}).fitness.violation == 1e-20);
  CHECK(evaluated(*g24, {2, 4.5}).fitness.violation == 2.5 + 0.5);
  CHECK(std::isnan(evaluated(*problem("cec2006", 20, 24, std::nullopt), std::vector(24, 0.0))
                       .fitness.violation));
}

TEST_CASE("an instance of CEC2006 is the same problem in other coordinates") {
  const auto at_middle = [](std::optional<std::uint64_t> instance) {
    const auto g16 = problem("cec2006", 16, 5, instance);
    std::vector<double> x(5);
    for (std::size_t j = 0; j < 5; ++j)
      x[j] = (g16->bounds().lower()[j] + g16->bounds().upper()[j]) / 2;
    return std::pair(x, evaluated(*g16, x).constraints);
  };
  CHECK(at_middle(1).first != at_middle(std::nullopt).first);
  CHECK(at_middle(1).second == at_middle(std::nullopt).second);
}

TEST_CASE("an experiment relaxes equalities, without which DE freezes on g03") {
  const Scratch folder;
  const std::string file = folder.write(
      "g03.yaml",
      "{algorithms: [l-shade], problems: [{suite: cec2006, functions: 3}], runs: 3, budget: 1e5}");
  REQUIRE(deft({"run", file, "--out", folder / "out", "--threads", "1"}).status == 0);
  const auto runs = Store::open(folder / "out").runs();
  REQUIRE(runs.size() == 3);
  for (const RunSummary& run : runs) CHECK(run.error < 1e-2);
}

TEST_CASE("a narrower vector target switches off every wider one of Highway's") {
  for (const VectorTarget target : available_vector_targets()) {
    use_vector_target(target);
    CHECK(kernel_target() == target);
  }
}

TEST_CASE("eval knows own dimensions and first instances, and prints the constraints") {
  CHECK(deft({"eval", "cec2006/24"}, {"1 2\n2 4\n"}).out == "-3 -2 2\n-6 2 0\n");
  CHECK(deft({"eval", "cec2006/g11", "--dimension", "2"}, {"1 0.5"}).out == "1.25 -0.5\n");
  CHECK(deft({"eval", "bbob/1", "--dimension", "2"}, {"0.2528 -1.1568"}).out == "79.48\n");
  CHECK(deft({"eval", "bbob/1", "--dimension", "2", "--instance", "2"}, {"0.2528 -1.1568"}).out !=
        "79.48\n");
  const Exit without = deft({"eval", "bbob/1"}, {"0 0"});
  CHECK(without.status == 2);
  CHECK(contains(without.err, "needs a dimension"));
}

TEST_CASE("a data file that is missing is named") {
  const Scratch folder;
  std::string shift;
  for (int j = 0; j < 100; ++j) shift += "1 ";
  for (const std::string suite : {"cec2017", "cec2020"})
    folder.write(suite + "/shift_data_3.txt", shift);
  folder.write("cec2005/high_cond_elliptic_rot_data.txt", shift);
  const auto complaint = [&](const char* function, const char* dimension) {
    return deft({"eval", function, "--dimension", dimension},
                {.environment = {{"DEFT_DATA", folder / ""}}})
        .err;
  };
  CHECK(contains(complaint("cec2017/3", "10"), "M_3_D10.txt does not exist). Get it with"));
  CHECK(contains(complaint("cec2020/3", "15"), "M_3_D15.txt does not exist). Get it with"));
  CHECK(contains(complaint("cec2005/3", "30"), "elliptic_M_D30.txt does not exist). Get it with"));
  CHECK(contains(complaint("cec2017/3", "20"), "M_3_D20.txt does not exist; the usual dimensions"));
}

TEST_CASE("a rotation that will take long says so at once") {
  for (const std::string function : {"cec2017/1", "bbob/10"}) {
    const Scratch folder;
    const std::string said = folder.write("said", "");
    Process process({"-c", R"(exec "$0" eval "$1" --dimension 3000 --instance 1 2> "$2")",
                     build_dir() + "/bin/deft", function, said},
                    {.program = "/bin/sh"});
    CHECK(eventually([&] {
      return contains(read_file(said, mebibyte), "making a rotation in dimension 3000");
    }));
    process.signal(SIGKILL);
    process.wait();
  }
}

}  // namespace
}  // namespace deft::test
