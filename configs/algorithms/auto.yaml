description: >-
  For a problem that you know little about. Searches of several kinds run in turn, the quickest
  first, each from fresh points, and a local search polishes the best of all.
strategy:
  type: stages
  shares: [1, "B > 300*D ? min(0.03, 100*D/B) : 1e-9"]
  of:
    - name: search
      type: stages
      hand_on: nothing
      evaluations: [100*D, 60*D^2]
      # The last two have a part only of budgets above 2000*D.
      shares: [1, 1, 1, &long "max(1e-9, 1 - 2000*D/B)", *long]
      of:
        # Smooth bowls and valleys
        - {name: descend, population: 10, type: refine, wary: true, hop: 0.17, anywhere: 0.5}
        # Rough, ill-conditioned ones
        - {name: adapt, use: ipop-cma-es}
        # Many basins
        - gather
        - {name: widen, use: bipop-cma-es, population: 10*D}
        # Many basins, in variables that are separable
        - {use: l-shade, population: 8*D}
    - {name: polish, population: 1, type: refine, wary: true, hop: 0.1}
