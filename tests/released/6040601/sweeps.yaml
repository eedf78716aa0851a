description: The release made sweeps.csv from this file.
algorithms:
  - use: algorithms/formulas.yaml
    sweep: {strategy.mutation.where.W: [0.5, 1]}
  - use: algorithms/whole.yaml
    sweep:
      strategy.hand_on + strategy.of.islands.topology: [[best, ring], [nothing, full]]
problems:
  - {suite: bbob, functions: [15], dimensions: [5], instances: [1, 2]}
  - {suite: cec2006, functions: [4], dimensions: [5]}
runs: 1
budget: 1000
target: none
