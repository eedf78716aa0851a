description: Each individual keeps a strategy, an F and a CR for as long as they succeed.
reference: Mallipeddi, Suganthan, Pan and Tasgetiren, Applied Soft Computing 11(2), 2011
population: 50
strategy:
  type: ensemble
  of:
    - &member
      name: best-2
      type: de
      mutation: best/2
      adaptation: {type: kept-pair, strategies: 3}
      repair: random
    - <<: *member
      name: rand-1
      mutation: rand/1
    - <<: *member
      name: current-to-rand
      mutation: current-to-rand/1
      crossover: none
