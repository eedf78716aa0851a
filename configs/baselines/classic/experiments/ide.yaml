description: The IDE column of Table 3 of the MLCC paper.
algorithms: [ide]
problems:
  - {suite: cec2014, dimensions: [30, 50]}
runs: 51
budget: 10000*D
target: 1e-8
