description: Four strategies, used in proportion to their recent success.
reference: Qin, Huang and Suganthan, IEEE TEVC 13(2), 2009
population: 50
strategy:
  type: learning-period
  of:
    - &member
      name: rand-1
      type: de
      mutation: rand/1
      adaptation: median-cr
      repair: random
    - <<: *member
      name: current-to-best
      mutation: current-to-best/2
    - <<: *member
      name: rand-2
      mutation: rand/2
    - <<: *member
      name: current-to-rand
      mutation: current-to-rand/1
      crossover: none
