description: It needs plugin.cpp, whose suite gives the dimension, the runs and the budget.
algorithms:
  - name: wary
    population: 10
    strategy: &wary {type: de, mutation: {type: pulled, pull: 5/width}, adaptation: wary}
  - name: relay
    strategy:
      type: relay
      of:
        - {population: 12, strategy: *wary}
        - {population: 8, updating: immediate, strategy: {type: between}}
        - {population: 8, updating: immediate, strategy: *wary}
problems: [{suite: balls}]
target: none
