description: RHRMDE against its paper's rivals, L-SHADE and L-SRTDE, centred and moved.
algorithms:
  - rhrmde
  - {use: sade, population: 100}
  - {use: rcr-ijade, population: 100}
  - {use: mpede, population: 100}
  - {use: gwo, population: 100}
  - {use: woa, population: 100}
  - mke-v3
  - eo
  - l-shade
  - l-srtde
problems:
  - {suite: classic, dimensions: [30]}
  - {suite: classic, dimensions: [30], instance: 1}
runs: 30
budget: 100100
target: none
