description: MCoDE and MJADE in turns, switching when progress is slow, as printed.
reference: Li, Lin, Cui et al., Applied Soft Computing 47, 2016
population: 100
strategy:
  type: switching
  of: [mcode, mjade]
  rule: {type: improvement-rate, threshold: 0.05, patience: [5, 10]}
