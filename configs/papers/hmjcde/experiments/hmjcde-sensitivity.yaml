description: HMJCDE's sensitivity to epsilon, Q1 and Q2, and m (Tables 14 to 16).
algorithms:
  - hmjcde
  - use: hmjcde
    sweep:
      strategy.rule.threshold: [0.001, 0.005, 0.01, 0.1, 0.5]
  - use: hmjcde
    sweep:  # Q2 for MCoDE, then Q1 for MJADE
      strategy.rule.patience:
        [[1, 1], [3, 3], [5, 5], [10, 10], [20, 20], [1, 2], [3, 6], [8, 16], [10, 20], [20, 40]]
  - use: hmjcde
    sweep:
      strategy.of.mjade.mutation.limit: [5, 15, 25, 45]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
