description: Tables 2, 7 and 9 of the HMJCDE paper.
algorithms: [hmjcde, hmjcde-fitted]
problems:
  - {suite: cec2014, dimensions: [30, 50, 100]}
runs: 30
budget: 10000*D
target: 1e-8
