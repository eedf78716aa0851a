description: MLCCDE against its paper's DE comparators, and against L-SHADE and L-SRTDE.
algorithms:
  - mlccde
  # The paper starts all algorithms in the same way, so that their runs can be paired.
  - {use: jde, <<: &start {initialisation: latin-hypercube}}
  - {use: sade, <<: *start}
  - {use: epsde, <<: *start}
  - {use: jade, <<: *start}
  - {use: code, <<: *start}
  - {use: cobide, <<: *start}
  - {use: sinde, <<: *start}
  - {use: mpede, <<: *start}
  - l-shade
  - l-srtde
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 51
budget: 10000*D
target: 1e-8
