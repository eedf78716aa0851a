description: >-
  For a problem that you know little about. Searches of several kinds run in turn, the quickest
  first, and a local search polishes the best of all.
strategy:
  type: stages
  evaluations: ["min(200*max(D, parallel), 0.9*B)"]
  converged: [1e-15, 0, 0]
  shares: [1, 1, "B > 300*D ? clip(100*D/B, 1e-9, 0.03) : 1e-9"]
  of:
    # Variables that do not interact. For any others it ends after a few evaluations.
    - {population: 1, type: axes}
    - name: search
      type: stages
      hand_on: nothing
      # The first three shrink where variables are discrete.
      evaluations:
        - 1 + clip(B/2, 100*max(D, parallel), 200*max(D, parallel))*(1 - discrete/D)^3
        - 1 + min(60*D*max(D, parallel/4), max(1500*D, B/5))*(1 - discrete/D)^3
        - 1 + min(0.2*B, 400*max(D, parallel))*(1 - discrete/D)^3
        # The last two share the rest. Beyond 60000*D all five begin again, so that a run which
        # stops early has a result.
        - &longest "B > 60000*D ? 30000*D : 0"
        - *longest
      shares: [1, 1, 1, 1, "B > 20000*D ? 1 : 1e-9"]
      converged: [1e-15, 0, 0, 0, 0]
      of:
        # Smooth bowls and valleys, with or without constraints
        - &descend
          {name: descend, population: 10, type: refine, method: auto, hop: 0.17, anywhere: 0.5,
           patience: 1}
        # Rough, ill-conditioned ones
        - name: adapt
          use: ipop-cma-es
          population: parallel*ceil((4 + floor(3*ln(D)))/parallel)
          violations: scaled
        # Smooth basins with no funnel
        - {<<: *descend, name: hop, patience: 0}
        # Many basins in a funnel
        - use: gather
          violations: scaled
          sizing: {until: "1.086/min(2, 1.1 + 270*(D - discrete)/B)"}
          strategy:
            shares: [1, "min(1, 0.1 + 270*(D - discrete)/B)"]
            of: {refine: {method: auto}}
        # A second opinion, on very long budgets
        - name: widen
          population: min(18*D, 3000)
          sizing: linear
          violations: scaled
          strategy: {type: gradient-repair, of: [l-shade]}
    - {name: polish, population: 1, type: refine, method: auto, hop: 0.1}
