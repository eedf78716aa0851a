description: CoDE with an archive and scattered F and CR, as printed.
reference: Li, Lin, Cui et al., Applied Soft Computing 47, 2016
population: 30
strategy:
  type: composite
  of:
    - &member
      name: rand-1
      type: de
      mutation: {type: rand/1, <<: &archive {archive: 1, archive_full: cut}}
      adaptation: {type: pool, F: [1, 0.5, 0.8], CR: [0.1, 0.9, 0.2], scatter: true}
      repair: reflect
    - <<: *member
      name: rand-2
      mutation: {type: rand/2, K: F, <<: *archive}
    - <<: *member
      name: current-to-rand
      mutation: {type: current-to-rand/1, K: F, <<: *archive}
      crossover: none
