description: Three mutations share L-SHADE's memories, and are drawn by their relative gains.
reference: Biswas, Saha, De, Cobb, Das and Jalaian, IEEE CEC 2021
population: max(8, 2*D^2)
selection: {type: greedy, ties: target}
sizing: linear
strategy:
  type: de
  mutation:
    type: formula
    v: pick(option, x + F*(pbest - x + r1 - z), x + F*(r1 - z), F*(r1 + (1 + t)*(qbest - r2)/2))
    archive: 2.3
    archive_full: cut
    donors:
      pbest: {top: 0.18}
      qbest: {top: q}
      z: {from: both, not: [x, r1]}
  repair_mutant: true
  crossover:
    type: choose
    by: "uniform(0, 1) < 0.01 ? 2 : 1"
    of:
      - binomial
      - type: formula
        u: "uniform_j(0, 1) < CR || j == j_rand ? v : partner"
        archive: 2.3
        donors:
          partner: {from: both, top: q}
  adaptation:
    type: formula
    F:
      type: memory
      slots: 10*D
      start: 0.2
      failure: 0.5
      draw: min(cauchy(M, 0.1, 0), 1)
      learn: lehmer(F, gain)
    CR:
      type: memory
      slots: 10*D
      start: 0.2
      failure: 0.5
      # A slot below 0 is terminal.
      draw: "M < 0 ? 0 : clip(normal(M, 0.1), 0, 1)"
      learn: "M < 0 || max(CR) == 0 ? -1 : lehmer(CR, gain)"
    where:
      q: 0.18*(2 - t)
      option:
        type: choice
        start: [1, 1, 1]
        score: "gain > 0 ? gain/max(abs(f(x)), gain*1e-100) : 0"
        # The third option has what the others leave.
        learn: "min(score) == 0 ? 1 : i < 3 ? share : 1 - sum(share*(i < 3))"
        where:
          share: clip(score/trials/sum(score/trials), 0.1, 0.9)
