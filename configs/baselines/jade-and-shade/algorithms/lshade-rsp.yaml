description: jSO with donors drawn by rank, on a larger population.
reference: Stanovov, Akhmedova and Semenkin, IEEE CEC 2018
use: dish
population: floor(75*D^(2/3))
sizing: {type: formula, size: floor(N + (4 - N)*t)}
strategy:
  mutation:
    type: formula
    v: x + W*F*(pbest - x) + F*(a - z)
    where:
      W: "t < 0.2 ? 0.7 : t < 0.4 ? 0.8 : 1.2"
      p: floor(0.085*(1 + t)*NP)/NP
      pbest: "t < 0.5 ? other : good"
      z: "uniform(0, 1) < A/(A + NP) ? old : b"
    donors:
      good: {top: p}
      other: {top: p, not: [x]}
      a: {weight: NP + 1 - k, not: [pbest]}
      b: {weight: NP + 1 - k, not: [pbest, a]}
      old: {from: archive}
  adaptation:
    F:
      slots: 5
      learn: (M + lehmer(F, gain))/2
    CR:
      slots: 5
      learn: "M < 0 || max(CR) == 0 ? -1 : (M + lehmer(CR, gain))/2"
