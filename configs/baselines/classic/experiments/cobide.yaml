description: The CoBiDE column of Table 1 of the MCDE paper, in the rows that are legible in full.
algorithms: [cobide]
problems:
  - {suite: cec2005, functions: [2-8, 10-20], dimensions: [30]}
runs: 25
budget: 10000*D
target: 1e-8
