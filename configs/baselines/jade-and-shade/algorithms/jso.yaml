description: L-SHADE with a weighted mutation and early limits on F and CR.
reference: Brest, Maučec and Bošković, IEEE CEC 2017
population: max(10, round(25*sqrt(D)*ln(D)))
sizing: linear
strategy:
  type: de
  mutation: current-to-pbest-w/1
  adaptation:
    type: limited
    adaptation:
      type: success-history
      memory: 5
      F: 0.3
      CR: 0.8
      CR_mean: lehmer
      F_keeps: 0.5
      CR_keeps: 0.5
      fixed_slot: last
