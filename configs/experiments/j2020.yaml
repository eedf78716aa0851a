description: The results of j2020's authors in the CEC 2020 competition.
algorithms: [j2020]
problems:
  - {suite: cec2020, dimensions: [10, 20]}
runs: 30
target: 1e-8
