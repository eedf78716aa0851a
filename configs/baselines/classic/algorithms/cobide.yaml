description: DE/rand/1 with bimodal F and CR, sometimes crossing over along principal axes.
reference: Wang, Li, Huang and Li, Applied Soft Computing 18, 2014
population: 60
strategy:
  type: de
  mutation: rand/1
  crossover: {type: eigen, probability: 0.4, share: 0.5}
  adaptation: {type: bimodal, CR_low: 0.1}
  repair: reflect
  repair_mutant: true
