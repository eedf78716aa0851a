description: MLCC over L-SHADE and M_IDE, on a shrinking population.
use: mlcc-si
population: 20*D
sizing: linear
strategy:
  participants: 5*D
  start: first
  of:
    - use: l-shade
      mutation: {archive_keeps: trial, archive_full: cut}
      adaptation: &memory {memory: 5, F: 0.7, CR_mean: lehmer}
    - use: m-ide
      mutation:
        # A population that shrinks from N to 4 lasts this many generations.
        generations: B*ln(N/4)/(N - 4)
        patience: ceil(0.1*B*ln(N/4)/(N - 4))
      adaptation: *memory
