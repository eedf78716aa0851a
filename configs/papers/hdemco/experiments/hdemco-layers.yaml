description: What HDEMCO's top layer adds. The bottom layer alone gets all of the same budget.
algorithms:
  - hdemco
  - name: bottom-alone
    use: shade
    strategy: {mutation: {p: 0.5, p_draw: fixed, archive_full: cut}}
problems:
  - {suite: cec2017, functions: [1-30], dimensions: [30]}
runs: 11
budget: 300000
