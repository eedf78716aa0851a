// deft.differential_evolution beside the other DEs that Python can call.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "benchmarks/measure.hpp"

namespace deft::bench {
namespace {

void from_python() {
  const auto measured = nlohmann::json::parse(run_python("python_peers.py", {}));
  const auto time_of = [&](const std::string& name) {
    return measured.at("microseconds").at(name).get<double>();
  };
  fmt::print("The 30-D sphere from Python, with SciPy {}: the peer's time over deft's\n",
             measured.at("version").get<std::string>());
  const auto compare = [&](const std::string& peer, const std::string& form, double target) {
    const double theirs = time_of(peer + form);
    const double ours = time_of("deft" + form);
    at_least(peer + form, fmt::format("{:.2f} / {:.2f} us an evaluation", theirs, ours),
             theirs / ours, target);
  };
  compare("SciPy", "", 10);
  for (const char* peer : {"pygmo", "minionpy", "fcmaes"}) compare(peer, "", 1);
  no_target("the function alone", fmt::format("{:.2f} us", time_of("function")),
            time_of("function") / time_of("deft"));
  compare("SciPy", ", vectorised", 20);
  compare("minionpy", ", vectorised", 1);
}

const Section python_section("python", from_python);

}  // namespace
}  // namespace deft::bench
