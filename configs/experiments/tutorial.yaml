description: The three hybrids of docs/tutorials/hybrid.md against L-SHADE.
algorithms:
  - l-shade
  - name: two-crossovers
    use: l-shade
    strategy:
      type: multi-layer
      of:
        - l-shade
        - {use: l-shade, name: rotated, crossover: eigen, repair_mutant: true}
  - name: refine-and-explore
    population: 8*D
    sizing: linear
    strategy:
      type: rank-tiers
      shares: [1, 2]
      of: [jade, code]
  - name: league
    population: 18*D
    sizing: linear
    strategy:
      type: multi-population
      lend_best: true
      of:
        - l-shade
        - mlcc-si
        - {type: switching, name: turns, of: [bide, mjade]}
problems:
  - {suite: cec2017, dimensions: [10], instance: 1}
runs: 11
