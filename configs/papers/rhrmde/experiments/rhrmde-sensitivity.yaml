description: RHRMDE's sensitivity to the size of the inferior group, which is that of the elite too.
algorithms:
  - use: rhrmde
    sweep:
      strategy.shares + strategy.of.elite.mutation.share:
        - [[0.9, 0.1], 0.1]
        - [[0.8, 0.2], 0.2]
        - [[0.7, 0.3], 0.3]
        - [[0.6, 0.4], 0.4]
        - [[0.5, 0.5], 0.5]
        - [[0.4, 0.6], 0.6]
        - [[0.3, 0.7], 0.7]
        - [[0.2, 0.8], 0.8]
        - [[0.1, 0.9], 0.9]
problems:
  - {suite: classic, dimensions: [30]}
runs: 30
budget: 100100
target: none
