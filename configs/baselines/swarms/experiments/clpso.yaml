description: The CLPSO column of Table 12 of the HMJCDE paper.
algorithms: [clpso]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
