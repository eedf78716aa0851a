description: MLCC-SI's sensitivity to the share that uses every layer (Settings I to VI).
algorithms:
  - use: mlcc-si
    sweep:
      strategy.top: [0.05, 0.1, 0.2, 0.5, 1]
  - {name: only-the-best, use: mlcc-si, strategy: {top: 1/N}}
  - {name: everyone, use: mlcc-si, strategy: {top: 1, top_draw: fixed}}
problems:
  - {suite: cec2014, dimensions: [30]}
runs: 51
