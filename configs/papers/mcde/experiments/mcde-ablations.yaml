description: MCDE with only its subpopulations (DE-1) or only its covariance learning (DE-2).
algorithms:
  - mcde
  - name: de-1
    use: mcde
    strategy:
      of: {"*": {crossover: binomial}}
  # The paper does not say which mutation DE-2 keeps. This is its first.
  - name: de-2
    use: mcde
    strategy:
      type: de
      mutation: {type: current-to-pbest/1, p: 0.05, archive: 0}
      crossover: eigen
      adaptation: {type: power-mean, ties_succeed: true}
      repair_mutant: true
problems:
  - {suite: cec2005, dimensions: [30]}
runs: 25
target: none
