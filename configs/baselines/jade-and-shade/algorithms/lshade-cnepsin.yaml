description: L-SHADE with a sinusoidal F in its first half, and a crossover along local principal axes.
reference: Awad, Ali and Suganthan, IEEE CEC 2017
population: 18*D
selection: {type: greedy, ties: target}
sizing: linear
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.11, archive: 1.4, archive_full: cut}
  repair_mutant: true
  crossover: {type: eigen, probability: 0.4, share: 0.5, members: nearest}
  adaptation:
    type: formula
    F:
      type: memory
      slots: 5
      draw: "t <= 0.5 ? pick(wave, falling, rising) : min(cauchy(M, 0.1, 0), 1)"
      learn: lehmer(F, gain)
    CR:
      type: memory
      slots: 5
      # A slot below 0 is terminal.
      draw: "M < 0 ? 0 : clip(normal(M, 0.1), 0, 1)"
      learn: "M < 0 || max(CR) == 0 ? -1 : lehmer(CR, gain)"
    where:
      last: B*ln(N/4)/max(1, N - 4)  # the number of the last generation
      falling: (1 + (1 - g/last)*sin(pi*g + pi))/2
      rising: (1 + g/last*sin(2*pi*frequency*g))/2
      frequency:
        type: memory
        slots: 5
        draw: min(cauchy(M, 0.1, 0), 1)
        learn: lehmer(frequency, gain)
      wave:
        type: choice
        per: generation
        window: 20
        learn: g < 20 || rate == max(rate)
        where:
          idle: 20 - turns  # each such generation counts as one success and one failure
          rate: (successes + idle)/(trials + 2*idle)
