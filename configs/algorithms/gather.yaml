description: >-
  For a problem that you know little about. A large population gathers around its best points, an
  ordered mutation helps it to settle, and local searches take the rest of the budget.
population: max(10, round(min(3000, 60*D, 1.45*sqrt(B))))
selection: in-turn
sizing:
  type: linear
  until: 1.086/min(2, 1.1 + 270*D/B)  # a little after the refiner takes over
  power: 1.15
strategy:
  type: sequence
  # The refiner has 39 % of 500*D evaluations, and 11 % of 10000*D.
  shares: [1, "min(1, 0.1 + 270*D/B)"]
  of:
    - type: gain-share
      name: evolve
      from: 0.55
      of:
        - {name: gather, use: centroid-de, targets: drawn}
        - name: settle
          type: de
          targets: drawn
          mutation: {type: ordered, p: 0.226}
          crossover: realised-binomial
          adaptation:
            type: success-history
            memory: 5
            F: 0.75
            CR: 0.986
            CR_mean: lehmer
            CR_keeps: 0.441
            fixed_slot: extra
            learns_from: all
    - {type: refine, hop: 0.17, anywhere: 0.536}
