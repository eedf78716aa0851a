description: >-
  Makes the points for idle workers if the problem's algorithm has a surrogate. Its population is
  the best points so far. Whenever those change, CMA-ES searches a new model of them.
population: clip(10*D, 20, 100)
strategy:
  type: surrogate
  evaluate: ceil(parallel/2)
  generations: 50
  of: [{type: cma-es, samples: 16}]
