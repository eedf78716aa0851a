description: MCDE in the reading closest to its table, which lends the best and rarely rotates.
use: mcde
strategy:
  lend_best: true
  of:
    pbest: &rarely {crossover: {probability: 0.1}}
    rand-1: *rarely
