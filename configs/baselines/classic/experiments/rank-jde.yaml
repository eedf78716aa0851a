description: The rank-jDE column of Table 6 of the HMJCDE paper, without the misprinted F11.
algorithms: [rank-jde]
problems:
  - {suite: cec2014, functions: [1-10, 12-30], dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
