description: The authors' runs of iL-SHADE.
algorithms: [il-shade]
problems:
  - {suite: cec2014, dimensions: [10, 30]}
runs: 51
budget: 10000*D
target: 1e-8
