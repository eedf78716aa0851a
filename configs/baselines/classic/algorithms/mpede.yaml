description: Three strategies on subpopulations; the most effective gets the largest.
reference: Wu, Mallipeddi, Suganthan, Wang and Chen, Information Sciences 329, 2016
population: 250
selection: {type: greedy, ties: target}
strategy:
  type: multi-population
  reward: 0.4
  judge: gain
  period: 20
  lend_best: true
  of:
    - &member
      name: pbest
      type: de
      mutation: {type: current-to-pbest/1, p: 0.04, archive_from: own, archive_full: cut}
      adaptation: jade
    - <<: *member
      name: current-to-rand
      mutation: {type: current-to-rand/1, donors: may-be-target}
      crossover: none
    - <<: *member
      name: rand-1
      mutation: {type: rand/1, donors: may-be-target}
