description: The results of j2020's authors in the CEC 2020 competition, but for F4, which differed.
algorithms: [j2020]
problems:
  - {suite: cec2020, functions: [1-3, 5-10], dimensions: [10, 20]}
runs: 30
target: 1e-8
