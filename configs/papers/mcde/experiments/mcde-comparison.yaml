description: MCDE against its paper's rivals, and against L-SRTDE.
algorithms:
  [mcde, mcde-unrotated, jade, jde, sade, epsde, code, cobide, clpso, cma-es, gl-25, l-shade, l-srtde]
problems:
  - {suite: cec2005, dimensions: [30]}
runs: 25
budget: 10000*D
target: none
