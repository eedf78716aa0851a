// A landscape as a Problem.
#pragma once

#include <deft/problem.hpp>

#include <utility>

#include "problems/suites/kernel.hpp"

namespace deft::suites {

/// The same range in every coordinate.
struct Box {
  double lower;
  double upper;
  Bounds::Apply apply = Bounds::Apply::always;
};

class Benchmark final : public Problem {
 public:
  Benchmark(Landscape landscape, const Box& box, std::size_t dimension, double optimum)
      : landscape_(std::move(landscape)),
        bounds_(Vector(dimension, box.lower), Vector(dimension, box.upper), box.apply),
        optimum_(optimum) {}

  const Bounds& bounds() const override { return bounds_; }
  double bias() const override { return optimum_; }

  void evaluate(ConstRows points, std::span<Fitness> results, Random* noise) const override {
    suites::evaluate(landscape_, points, results, noise);
  }

 private:
  Landscape landscape_;
  Bounds bounds_;
  double optimum_;
};

}  // namespace deft::suites
