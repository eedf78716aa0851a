description: Tables 3 and 4 of the RHRMDE paper.
algorithms: [rhrmde]
problems:
  - {suite: classic, dimensions: [30, 100]}
runs: 30
budget: 100100  # the first population and 1000 generations
target: none
