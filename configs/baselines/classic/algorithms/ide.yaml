description: F, CR and the guide depend on each individual's rank.
reference: Tang, Dong and Liu, IEEE TEVC 19, 2015
population: 5*D
selection: {type: greedy, ties: target}
strategy:
  type: de
  mutation: individual-dependent
  adaptation: rank-normal
  repair: random
