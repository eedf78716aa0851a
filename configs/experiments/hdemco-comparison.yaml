description: HDEMCO against its paper's DE comparators, and against L-SHADE and L-SRTDE.
algorithms: [hdemco, jade, shade, mpede, l-shade, l-srtde]
problems:
  - {suite: cec2017, functions: [1-30], dimensions: [30]}
runs: 51
budget: 300000
target: 1e-8
