description: DE/rand/1/bin with F = 0.5 and CR = 0.9.
reference: Storn and Price, Journal of Global Optimization 11, 1997
population: 100
strategy:
  type: de
  mutation: rand/1
  crossover: binomial
  adaptation: {type: fixed, F: 0.5, CR: 0.9}
  repair: midpoint
