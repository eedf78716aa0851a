#include "mcde/eigenbasis.hpp"

// Otherwise the order of sums in a product would follow the size of the processor's caches.
#define EIGEN_NO_CPUID
#include <Eigen/Eigenvalues>

namespace deft {
namespace {

Eigen::Index index(std::size_t n) { return static_cast<Eigen::Index>(n); }

/// The points as the columns of a matrix.
template <class Number>
auto columns(RowsOf<Number> points) {
  using Plain = std::conditional_t<std::is_const_v<Number>, const Eigen::MatrixXd, Eigen::MatrixXd>;
  return Eigen::Map<Plain, Eigen::Aligned16, Eigen::OuterStride<>>(
      points[0].data(), index(points.dimension()), index(points.size()),
      Eigen::OuterStride<>(index(padded(points.dimension()))));
}

}  // namespace

struct Eigenbasis::Work {
  Work(std::size_t capacity, Eigen::Index n)
      : sample(capacity, static_cast<std::size_t>(n)),
        mean(n),
        diagonal(n),
        subdiagonal(n - 1),
        workspace(n),
        scatter(n, n),
        reflections(n, n),
        axes(n, n),
        reduction(n),
        solver(n) {}

  /// What the solver's `compute` does, in steps that need no further memory.
  void find_axes() {
    const double largest = scatter.cwiseAbs().maxCoeff();
    if (largest > 0) scatter /= largest;
    reduction.compute(scatter);
    diagonal = reduction.diagonal();
    subdiagonal = reduction.subDiagonal();
    solver.computeFromTridiagonal(diagonal, subdiagonal);
    reduction.matrixQ().evalTo(reflections, workspace);
    axes.noalias() = reflections * solver.eigenvectors();
  }

  Matrix sample;
  Eigen::VectorXd mean, diagonal, subdiagonal, workspace;
  Eigen::MatrixXd scatter;  // the covariance, but for a factor
  Eigen::MatrixXd reflections, axes;
  Eigen::Tridiagonalization<Eigen::MatrixXd> reduction;
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver;
};

Eigenbasis::Eigenbasis(std::size_t capacity, std::size_t dimension)
    : work_(std::make_unique<Work>(capacity, index(dimension))) {}

Eigenbasis::~Eigenbasis() = default;

void Eigenbasis::learn(const Group& group, Positions members) {
  const Rows rows = work_->sample.rows().slice(0, members.size());
  for (std::size_t i = 0; i < members.size(); ++i) assign(rows[i], group[members[i]].x);
  auto sample = columns(rows);
  work_->mean = sample.rowwise().mean();
  sample.colwise() -= work_->mean;
  work_->scatter.noalias() = sample * sample.transpose();
  work_->find_axes();
}

void Eigenbasis::to_axes(ConstRows points, Rows rotated) const {
  columns(rotated).noalias() = work_->axes.transpose() * columns(points);
}

void Eigenbasis::from_axes(ConstRows rotated, Rows points) const {
  columns(points).noalias() = work_->axes * columns(rotated);
}

}  // namespace deft
