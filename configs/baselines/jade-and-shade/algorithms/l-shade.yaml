description: SHADE with a population that shrinks to 4; the CEC 2014 winner.
reference: Tanabe and Fukunaga, IEEE CEC 2014
population: 18*D
sizing: linear
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.11, archive: 2.6}
  adaptation: {type: success-history, memory: 6, CR_mean: lehmer}
