description: The authors' summary of LSHADE-cnEpSin.
algorithms: [lshade-cnepsin]
problems:
  - {suite: cec2017, dimensions: [10, 30]}
runs: 51
budget: 10000*D
target: 1e-8
