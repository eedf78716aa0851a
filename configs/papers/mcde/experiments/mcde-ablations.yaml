description: MCDE with only its subpopulations (DE-1) or only its covariance learning (DE-2).
algorithms:
  - mcde
  - name: de-1
    use: mcde
    strategy:
      of: {pbest: {crossover: binomial}, rand-1: {crossover: binomial}}
  # The paper does not say which mutation DE-2 keeps. This is its first.
  - name: de-2
    use: mcde
    strategy:
      type: de
      mutation: {type: current-to-pbest/1, archive_full: cut}
      crossover: eigen
      adaptation: power-mean
      repair_mutant: true
problems:
  - {suite: cec2005, dimensions: [30]}
runs: 25
target: none
