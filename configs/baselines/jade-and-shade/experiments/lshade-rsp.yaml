description: A third party's runs of LSHADE-RSP.
algorithms: [lshade-rsp]
problems:
  - {suite: cec2017, dimensions: [30]}
runs: 51
budget: 10000*D
target: 1e-8
