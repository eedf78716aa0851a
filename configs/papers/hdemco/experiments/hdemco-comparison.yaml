description: HDEMCO against its paper's rivals, and against L-SHADE and L-SRTDE.
algorithms:
  - hdemco-printed
  - hdemco
  - jade
  - shade
  - {use: mpede, population: 100}
  - de
  - {use: pso, population: 100, strategy: {w_start: 0.9, w_end: 0.4, c1: 1.49445, c2: 1.49445}}
  - cuckoo
  - l-shade
  - l-srtde
problems:
  - {suite: cec2017, functions: [1-30], dimensions: [30]}
runs: 51
budget: 300000
target: 1e-8
