description: The competition's protocol on the official data, 51 runs of 29 functions.
algorithms: [l-shade]
problems:
  - {suite: cec2017, functions: [1, 3-30], dimensions: [30]}
runs: 51
budget: 10000*D
target: 1e-8
seed: 1
