description: >-
  For a problem that you know little about. Searches of several kinds run in turn, the quickest
  first, and a local search polishes the best of all.
strategy:
  type: stages
  evaluations:
    - least_squares*(D <= 500)*(1 - discrete/D)*max(0.75*B, min(B, 1000*D))
    - min(200*max(D, parallel), 0.9*B)
  converged: [0, 1e-15, 0, 0]
  shares: [0, 1, 1, "B > 300*D ? clip(100*D/B, 1e-9, 0.03) : 1e-9"]
  of:
    # Sums of squares only. Uniform points and a DE take turns to give the local search a start.
    - name: fit
      type: stages
      hand_on: nothing
      evaluations: ["500*max(D, parallel)", "300*max(D, parallel)"]
      of:
        - {name: restarts, population: "min(3*D, 30)", type: refine, method: least-squares,
           anywhere: 1}
        - name: evolve
          type: stages
          of:
            - {use: l-shade, population: "clip(4*D, 8, 100)", violations: scaled}
            - {name: finish, population: 1, type: refine, method: least-squares, anywhere: 1}
    # Variables that do not interact. For any others it ends after a few evaluations.
    - {population: 1, type: axes}
    - name: search
      type: stages
      hand_on: nothing
      # The first two shrink where variables are discrete.
      evaluations:
        - 1 + clip(B/2, 100*max(D, parallel), 200*max(D, parallel))*(1 - discrete/D)^3
        - 1 + min(60*D*max(D, parallel/4), max(1500*D, B/5))*(1 - discrete/D)^3
        # The rest. A long budget is better spent on beginning all three again.
        - "B > 20000*D ? 10000*D : 0"
      converged: [1e-15, 0, 0]
      of:
        # Smooth bowls and valleys, with or without constraints
        - {name: descend, population: 10, type: refine, method: least-squares, hop: 0.17,
           anywhere: 0.5, patience: 1}
        # Rough, ill-conditioned ones
        - name: adapt
          use: ipop-cma-es
          population: parallel*ceil((4 + floor(3*ln(D)))/parallel)
          violations: scaled
        # Many basins in a funnel
        - use: gather
          violations: scaled
          sizing: {until: "1.086/min(2, 1.1 + 270*(D - discrete)/B)"}
          strategy:
            shares: [1, "min(1, 0.1 + 270*(D - discrete)/B)"]
            of: {refine: {method: least-squares}}
    - {name: polish, population: 1, type: refine, method: least-squares, hop: 0.1}
