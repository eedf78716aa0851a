description: MCDE fitted to its table, with MPEDE's archive and lending. It rotates in a tenth of the generations.
use: mcde-unrotated
strategy:
  of:
    pbest: &rarely {crossover: {type: eigen, probability: 0.1}}
    current-to-rand: {crossover: none}
    rand-1: *rarely
