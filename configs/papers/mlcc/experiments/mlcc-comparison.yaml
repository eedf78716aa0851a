description: MLCCDE against its paper's DE comparators, and against L-SHADE and L-SRTDE.
algorithms: [mlccde, jde, sade, epsde, jade, code, cobide, sinde, mpede, l-shade, l-srtde]
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 51
budget: 10000*D
target: 1e-8
