description: MLCC-SI without each of its mechanisms (Variants I to IV), and under switching.
algorithms:
  - mlcc-si
  - {name: variant-i, use: mlcc-si, strategy: {top: 0}}
  - {name: variant-ii, use: mlcc-si, strategy: {preference: none}}
  - {name: variant-iii, use: mlcc-si, strategy: {top: 0, preference: none}}
  - {name: variant-iv, use: mlcc-si, strategy: {favour: random}}
  - h-si
problems:
  - {suite: cec2014, dimensions: [30, 50]}
runs: 51
