description: HMJCDE against its paper's rivals, and against L-SHADE and L-SRTDE.
algorithms:
  - hmjcde
  - code
  - jade
  - ode
  - {use: sade, population: 100}
  - sinde
  - rank-jde
  - aude
  - aepd-jade
  - ehs
  - {use: clpso, strategy: {w_end: 0.4}}
  - tlbo
  - {use: abc, strategy: {limit: 200}}
  - {use: cma-es, population: D, strategy: {step: 0.25}}
  - l-shade
  - l-srtde
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 30
budget: 10000*D
target: 1e-8
