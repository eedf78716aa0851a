description: HMJCDE with a random choice in each generation, 9 to 1 for MJADE.
use: hmjcde
strategy:
  rule: {type: random, weights: [0.1, 0.9]}
