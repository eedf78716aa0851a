description: The ODE column of Table 5 of the HMJCDE paper.
algorithms: [ode]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
