description: Three trials for each target, each with a pair of F and CR from a pool.
reference: Wang, Cai and Zhang, IEEE TEVC 15(1), 2011
population: 30
strategy:
  type: composite
  of:
    - &member
      name: rand-1
      type: de
      mutation: rand/1
      adaptation: {type: pool, F: [1, 1, 0.8], CR: [0.1, 0.9, 0.2]}
      repair: reflect
    - <<: *member
      name: rand-2
      mutation: {type: rand/2, K: random}
    - <<: *member
      name: current-to-rand
      mutation: {type: current-to-rand/1, K: random, donors: independent}
      crossover: none
