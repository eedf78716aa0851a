description: The legible rows of the Rcr-IJADE column of Table 3 of the RHRMDE paper.
algorithms: [{use: rcr-ijade, population: 100}]
problems:
  - {suite: classic, functions: [10, 12-21, 23, 25, 26, 28-32], dimensions: [30]}
runs: 30
budget: 100100  # the first population and 1000 generations
target: none
