description: NL-SHADE-RSP with means whose bias changes over the run.
reference: Stanovov, Akhmedova and Semenkin, IEEE CEC 2022
use: nl-shade-rsp
population: 23*D
strategy:
  mutation:
    archive: 1
    archive_full: worse
    where: {p: 0.2 + 0.1*t, pA: 0.5}
  crossover: binomial
  retries: 99
  repair: midpoint
  adaptation:
    F:
      start: 0.5
      learn: (M + sum(gain*F^p)/sum(gain*F^(p - 1.5)))/2
      where: {p: 3.5 - 2*t}
    CR:
      start: 0.9
      learn: (M + sum(gain*CR^p)/sum(gain*CR^(p - 1.5)))/2
      where: {p: 1 + t/2}
