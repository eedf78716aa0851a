description: Tables 4 to 6 of the HDEMCO paper.
algorithms: [hdemco-printed, hdemco]
problems:
  - {suite: cec2017, functions: [1-30], dimensions: [10, 30, 50]}
runs: 51
budget: 300000
target: 1e-8
