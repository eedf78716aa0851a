// The example of docs/library.md.
#include <deft/minimize.hpp>

#include <cmath>
#include <cstdio>

int main() {
  const auto rosenbrock = [](deft::Values x) {
    return 100 * std::pow(x[1] - x[0] * x[0], 2) + std::pow(1 - x[0], 2);
  };
  const deft::Result result = deft::minimize(rosenbrock, {{-5, 5}, {-5, 5}});
  std::printf("f(%g, %g) = %g\n", result.x[0], result.x[1], result.best);
}
