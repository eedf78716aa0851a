description: The last of the searches that gave the default its values. It needs no data files.
algorithm:
  population:
    formula: max(10, round(min(3000, 60*D, n*sqrt(B))))
    n: {range: [1.1, 1.9], log: true, start: 1.45}
  selection: in-turn
  sizing:
    type: linear
    until: {formula: "u/min(2, 1.1 + 270*D/B)", u: {range: [0.98, 1.1], start: 1.04}}
    power: {range: [0.9, 1.5], log: true, start: 1.15}
  strategy:
    type: sequence
    shares: [1, "min(1, 0.1 + 270*D/B)"]
    of:
      - type: gain-share
        from: {formula: "f/min(2, 1.1 + 270*D/B)", f: {range: [0.4, 0.9], start: 0.66}}
        boost: {choice: [true, false]}
        of:
          - name: gather
            type: de
            targets: drawn
            mutation:
              type: current-to-centroid/2
              p: {range: [0.5, 0.9], start: 0.7}
              greed: {range: [1.5, 5], log: true, start: 2.7}
              pressure: {range: [3, 7], log: true, start: 4.3}
              K: {range: [1, 1.3], start: 1.12}
              centroid: {range: [0.15, 0.55], start: 0.36}
              w: {range: [0.15, 0.5], start: 0.32}
              order: {range: [0, 0.5], start: 0.12}
            crossover: realised-binomial
            adaptation:
              type: success-rate
              F: {range: [0.3, 0.42], start: 0.357}
              F_rise: {range: [0.27, 0.45], start: 0.37}
              memory: 1
            repair: {choice: [midpoint, reflect]}
          - name: settle
            type: de
            targets: drawn
            mutation: {type: ordered, p: {range: [0.02, 0.3], start: 0.1}}
            crossover: realised-binomial
            adaptation:
              type: success-history
              memory: 5
              F: {range: [0.2, 1], start: 0.5}
              CR: {range: [0.4, 1], start: 0.9}
              CR_mean: lehmer
              CR_keeps: {range: [0, 0.6], start: 0.45}
              fixed_slot: extra
              learns_from: {choice: [all, own]}
      - {type: refine, hop: 0.17, anywhere: {range: [0.1, 0.9], start: 0.5}}
training:
  - {suite: cec2017, functions: [4-8, 10-30], dimensions: [10, 30], instance: 41}
  - {suite: cec2014, functions: [4-6, 8-30], dimensions: [10, 30], instance: 42}
validation:
  - {suite: cec2014, dimensions: [10, 30], instance: 12}
  - {suite: cec2017, dimensions: [10, 30], instance: 12}
budget: [500*D, 10000*D]
effort: 28000
first_test: 20
runs: 5
against: [l-srtde, rde26]
