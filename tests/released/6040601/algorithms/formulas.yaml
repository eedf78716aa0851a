description: A formula in the place of each part, with donors and the three rules that learn.
population: 4*D + 4
updating: immediate
violations: scaled
sizing: {type: formula, size: "round(N + (8 - N)*t)"}
strategy:
  type: de
  mutation:
    type: formula
    v: pick(option, x + W*F*(pbest - x) + F*(r1 - z), near + F*(r1 - r2))
    where: {W: 0.7 + 0.5*t}
    archive: 1.5
    donors:
      pbest: {top: 0.3 - 0.1*t}
      z: {from: both, not: [x, r1]}
      near: {ring: 2, take: best}
  crossover:
    type: choose
    by: option
    of: [binomial, {type: formula, u: "uniform_j(0, 1) < CR || j == j_rand ? v : x"}]
  repair: {type: formula, to: "clip(v, lower, upper)"}
  adaptation:
    type: formula
    F: {type: memory, slots: 4, draw: "min(cauchy(M, 0.1, 0), 1)", learn: "lehmer(F, gain)"}
    CR: {type: inherited, start: 0.9, draw: "uniform(0, 1) < 0.1 ? uniform(0, 1) : M"}
    where:
      option: {type: choice, window: 10, learn: "successes/max(trials, 1) + 0.01"}
