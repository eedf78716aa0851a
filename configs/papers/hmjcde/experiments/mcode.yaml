description: The MCoDE column of Table 2 of the HMJCDE paper.
algorithms: [mcode, mcode-fitted]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
