description: rand/1 for most, an elite mutation for the worst tenth. It is drawn to the origin.
reference: Zhong, Duan and Cheng, PLoS ONE 16(2), 2021
population: 100
strategy:
  type: rank-tiers
  shares: [0.9, 0.1]
  of:
    - &tier
      name: global
      type: de
      mutation: {type: rand/1, donors: may-be-target}
      adaptation: rank-decay
      repair: random
    - <<: *tier
      name: elite
      mutation: {type: elite, share: 0.1}
