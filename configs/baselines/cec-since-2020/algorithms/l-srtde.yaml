description: F and greed follow the success rate; the population holds the newest successes. It won CEC 2024.
reference: Stanovov and Semenkin, IEEE CEC 2024
population: 20*D
selection: in-turn
sizing: linear
strategy:
  type: de
  targets: drawn
  mutation: current-to-elite/1
  crossover: realised-binomial
  adaptation: success-rate
  repair: random
