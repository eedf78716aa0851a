description: >-
  For a problem that you know little about. Quick local searches come first, a DE gets most of the
  budget, and CMA-ES and more local searches improve on its best point.
strategy:
  type: stages

  # The most that these stages may spend. With 0 a stage has its share, or is left out.
  evaluations:
    fit: "least_squares && noise == 0 && D <= 500 ? (1 - discrete/D)*max(0.75*B, min(B, 1000*D)) : 0"
    axes: "noise || B < 20*parallel ? 0 : min(200*D, 0.5*B)"
    descend: >-
      noise || B < 20*parallel || D <= 20 && discrete + constraints == 0 && B < 40*D
      ? 0 : min(1000*D, (constraints > 0 ? 0.6 : 0.3)*B)
    screen: >-
      D <= 20 && discrete + constraints == 0 && B <= min(100*D, 600)*sqrt(parallel) ? B : 0
    average: "noise ? B : 0"
    evolve: "B > 20000*D ? 10000*D : 0"  # A long budget is better spent on several rounds.
  # These three divide what the others leave. If the last ends early, a new round begins.
  shares: {"*": 0, evolve: 74, adapt: 10, polish: 16}

  # A stage ends early when its search is over, or when it makes too little progress.
  converged: {axes: 1e-15, descend: 1e-15, evolve: 1e-7, adapt: 1e-15}
  when:
    descend: t > 0.2 && n >= due && violation(best) == 0 && crawls
    evolve: stall > 0.6*B
    adapt: stall > 50*D
    polish: stall > 300*D
    where:  # Every 5*D evaluations: a descent crawls if it gains little, and is not about to end.
      crawls: gained < 0.3*abs(f(best)) && gained > 0.1*gained_before
      gained: before - f(best)
      due: {type: memory, start: 0, learn: "n >= M ? n + 5*D : M"}
      before: {type: memory, start: 1e300, learn: "n >= due ? f(best) : M"}
      gained_before: {type: memory, start: 1e300, learn: "n >= due ? gained : M"}

  of:
    # Sums of squares. Uniform points and a DE take turns to give the local search a start.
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

    # Smooth bowls and valleys, with or without constraints.
    - {name: descend, population: 10, type: refine, method: least-squares, projected: true,
       hop: 0.17, anywhere: 0.5, patience: 1}

    # Few evaluations. A model picks among the trials of a DE, and then among those of CMA-ES.
    - name: screen
      population: max(parallel, 4, min(8 + ceil(6*ln(D)), floor(B/5)))
      type: surrogate
      evaluate: max(parallel, 5*noise)
      of:
        - type: sequence
          shares: [1, 2]
          of:
            - {name: evolve, use: jade, mutation: {p: 0.2, archive: 0},
               adaptation: {F: 0.6, CR: 0.9}}
            - {type: cma-es, start: weighted}

    # Noise. If it stops the progress of a small population, a large one averages it out.
    - name: average
      population: parallel*ceil(clip(sqrt(B)/2, 4, 5e5/D)/parallel)
      violations: scaled
      strategy:
        type: restart
        when: restarts == 0 && idle > 12
        growth: 3.3
        of:
          - {type: choices, of: [{type: cma-es, start: weighted, step: 0.3, under_noise: centre}]}

    # Many basins. Two DEs share a shrinking population, and the more successful gets more of it.
    - name: evolve
      population: round(max(12, min(0.17*B^0.7, 60*D, 3e6/D)))
      sizing: {type: linear, final: 6 + round(N/50)}
      violations: scaled
      type: choices
      of:
        - type: learning-period
          of:
            - centroid-de
            - {use: l-shade, mutation: {p: 0.2}, adaptation: {CR: 0.7}}

    # Rough and narrow valleys around the best point.
    - name: adapt
      population: parallel*ceil((4 + floor(3*ln(D)))/parallel)
      violations: scaled
      type: choices
      of: [{type: cma-es, step: 0.01}]

    # The last digits, and the basins nearby.
    - {name: polish, population: 1, type: refine, method: least-squares, projected: true,
       hop: 0.17, anywhere: 0.35}
