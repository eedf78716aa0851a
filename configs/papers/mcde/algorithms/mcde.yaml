description: Three strategies on subpopulations, with crossover along principal axes, as printed.
reference: Du, Fan, Liu et al., Computational Intelligence and Neuroscience, 2019
population: 250
strategy:
  type: multi-population
  reward: 0.4
  of:
    - &member
      name: pbest
      type: de
      mutation: {type: current-to-pbest/1, p: 0.05, pbest_from: population, archive: 0}
      crossover: eigen
      adaptation: {type: power-mean, ties_succeed: true}
      repair_mutant: true
    - <<: *member
      name: current-to-rand
      mutation: current-to-rand/1
    - <<: *member
      name: rand-1
      mutation: rand/1
