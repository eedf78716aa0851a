description: RHRMDE-1 to RHRMDE-9, in order, each with one adaptation fixed or random.
algorithms:
  - rhrmde
  - use: rhrmde
    sweep:
      strategy.of.*.adaptation.F: [0.3, 0.7, random]
  - use: rhrmde
    sweep:
      strategy.of.*.adaptation.CR: [0.3, 0.7, random]
  - use: rhrmde
    sweep:
      strategy.of.elite.mutation.W: [0.3, 0.7, random]
problems:
  - {suite: classic, dimensions: [30]}
runs: 30
budget: 100100
target: none
