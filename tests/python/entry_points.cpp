// The C++ library as test_entry_points.py calls it. It prints each point that it evaluates.
//   entry_points minimizer YAML CURVE
//   entry_points minimize ALGORITHM CURVE BUDGET SEED [LOWER UPPER IS_INTEGER IS_LOG]...
// CURVE is "<=", "==" or "none": how x[1]*x[2] compares with 0.5.
#include <deft/minimizer.hpp>

#include <cmath>
#include <cstdio>
#include <exception>
#include <string>
#include <vector>

namespace {

double objective(deft::Values x) {
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    std::printf("%.17g%c", x[i], i + 1 < x.size() ? ' ' : '\n');
    sum += static_cast<double>(i + 1) * ((x[i] - 0.9) * (x[i] - 0.9));
  }
  return sum;
}

double curve(deft::Values x) { return x[0] * x[1] - 0.5; }

void by_minimizer(const std::vector<std::string>& words) {
  auto minimizer = deft::Minimizer::from_yaml(words.at(1));
  minimizer.objective([](const deft::NamedPoint& x) { return objective(x.values()); }).threads(1);
  if (words.at(2) != "none") {
    minimizer.constraint([](const deft::NamedPoint& x) { return curve(x.values()); },
                         words[2] == "==" ? 0 : -HUGE_VAL, 0);
  }
  minimizer.run();
}

void by_minimize(const std::vector<std::string>& words) {
  deft::Options options{
      .algorithm = words.at(1), .seed = std::stoul(words.at(4)), .budget = std::stoul(words.at(3))};
  if (words[2] == "<=") options.inequalities = {curve};
  if (words[2] == "==") options.equalities = {curve};
  std::vector<deft::Variable> variables;
  for (std::size_t i = 5; i + 3 < words.size(); i += 4) {
    variables.push_back(
        {std::stod(words[i]), std::stod(words[i + 1]), words[i + 2] == "1", words[i + 3] == "1"});
  }
  deft::minimize(objective, variables, options);
}

}  // namespace

int main(int count, char** arguments) {
  try {
    const std::vector<std::string> words(arguments + 1, arguments + count);
    words.at(0) == "minimizer" ? by_minimizer(words) : by_minimize(words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
