description: The crossed hybrids and the other switching rules (Tables 4, 17 and 18).
algorithms:
  - hmjcde
  - hjcde
  - hjmcde
  - hjcmde
  - use: hmjcde-i
    sweep:  # MCoDE's chance, then MJADE's
      strategy.rule.weights: [[0.9, 0.1], [0.7, 0.3], [0.5, 0.5], [0.3, 0.7], [0.1, 0.9]]
  - use: hmjcde-ii
    sweep:
      strategy.rule.limit: [1, 5, 10, 15, 20]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
