description: The AuDE column of Table 6 of the HMJCDE paper.
algorithms: [aude]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: none
