description: MCDE with plain binomial crossover, and MPEDE's archive and lending. This fits its paper's table.
use: mcde
strategy:
  lend_best: true
  of:
    "*": {crossover: binomial}
    pbest:
      mutation: {pbest_from: group, archive: 1, archive_from: own, archive_full: cut}
