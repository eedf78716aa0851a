description: MCDE against its paper's rivals, and against L-SRTDE.
algorithms: [mcde, jade, jde, sade, epsde, code, cobide, clpso, cma-es, l-shade, l-srtde]
problems:
  - {suite: cec2005, dimensions: [30]}
runs: 25
budget: 10000*D
target: 1e-8
