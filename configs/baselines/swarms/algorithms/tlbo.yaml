description: >-
  Teaching and learning in turns: from the best point, then from a classmate. It is drawn to the
  origin.
reference: Rao, Savsani and Vakharia, Computer-Aided Design 43(3), 2011
population: 100
selection: {type: greedy, ties: target}
strategy:
  type: de
  mutation:
    type: formula
    v: "x + uniform_j(0, 1)*(teaching ? best - TF*centroid : towards*(r1 - x))"
    where:
      teaching: g > 2*floor(g/2)
      TF: ceil(uniform(0, 2))
      towards: "rank(r1) < rank(x) ? 1 : -1"
  crossover: none
  repair: clip
