description: L-SRTDE's scheme with a pull towards the centroid of the best, as tuned for gather.
type: de
mutation:
  type: current-to-centroid/2
  p: 0.68
  greed: 1.93
  pressure: 4.28
  K: 1.113
  centroid: 0.297
  w: 0.493
crossover: realised-binomial
adaptation: {type: success-rate, F: 0.348, F_rise: 0.358, memory: 1}
