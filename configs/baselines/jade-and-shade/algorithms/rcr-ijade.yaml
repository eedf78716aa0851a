description: JADE with donors drawn by rank. It learns from the share of coordinates that a trial really took.
reference: Gong and Cai, Solar Energy 94, 2013
population: 50
strategy:
  type: de
  mutation:
    type: formula
    v: a + F*(pbest - a) + F*(b - c)
    donors:
      pbest: {top: 0.05}
      a: {weight: (NP - k)^2, not: [x]}
      b: {weight: (NP - k)^2, not: [x, a]}
      c: {not: [x, a, b]}
  crossover: realised-binomial
  adaptation: jade
  repair: random
