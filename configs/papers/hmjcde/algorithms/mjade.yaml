description: JADE whose stuck individuals take Gaussian steps from the best, as printed.
reference: Li, Lin, Cui et al., Applied Soft Computing 47, 2016
population: 100
strategy:
  type: de
  mutation:
    type: gaussian-escape
    limit: 30
    usual: {type: current-to-pbest/1, p: 0.05, archive: 1, archive_full: cut}
  adaptation: {type: drifting, drifts: both, ties_succeed: true}
  repair: reflect
