description: Tables 11 (D = 30) and 4 (D = 50) of the MCDE paper.
algorithms: [mcde, mcde-unrotated, mcde-fitted]
problems:
  - {suite: cec2005, dimensions: [30, 50]}
runs: 25  # the paper gives a count only for its timing test
budget: 10000*D
target: none
