description: The AEPD-JADE column of Table 6 of the HMJCDE paper.
algorithms: [aepd-jade]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
