description: Compositions of whole algorithms, over each strategy that this release added.
strategy:
  type: stages
  evaluations: [5*D]
  hand_on: population
  of:
    - {population: 1, type: axes}
    - type: islands
      topology: star
      every: 2
      migrants: 2
      of:
        - formulas.yaml
        - {population: 10, strategy: {type: pso}}
        - {population: 10, strategy: {type: clpso}}
        - {population: 10, strategy: {type: abc}}
        - {population: 10, strategy: {type: aepd, of: [{type: de, mutation: cma}]}}
    - type: portfolio
      share: true
      of:
        - {population: 8, strategy: {type: cma-es}}
        - {population: 10, strategy: {type: gwo}}
        - {population: 10, strategy: {type: woa}}
        - {population: 8*D, strategy: {type: j2020}}
        - {population: 10, strategy: {type: gradient-repair, of: [{type: de, retries: 2}]}}
