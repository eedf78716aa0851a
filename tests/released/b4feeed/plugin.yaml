description: It needs plugin.cpp and the example's away.cpp.
algorithms:
  - name: mine
    population: 12
    strategy: {type: halves, of: [{type: approach, step: 0.8}, {mutation: away-from-worst, type: de}]}
problems:
  - {suite: cec2017, functions: [5], dimensions: [4], instance: 1}
runs: 2
budget: 400
target: none
