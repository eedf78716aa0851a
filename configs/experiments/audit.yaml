description: What 'deft audit' runs, with its own argument as the algorithm.
algorithms: [jade]
problems:
  - {suite: classic, dimensions: [30]}
  - {suite: classic, dimensions: [30], instance: 1}
  - {suite: classic, dimensions: [30], instance: 2}
runs: 11
budget: 100000
target: 1e-8
