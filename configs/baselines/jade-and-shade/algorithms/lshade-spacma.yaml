description: L-SHADE with F near 0.5 at first, and a share of mutants from CMA-ES.
reference: Mohamed, Hadi, Fattouh and Jambi, IEEE CEC 2017
population: 18*D
sizing: linear
selection: {type: greedy, ties: target}
strategy:
  type: de
  adaptation:
    type: formula
    F:
      type: memory
      slots: 5
      draw: "t <= 0.5 ? uniform(0.45, 0.55) : min(1, cauchy(M, 0.1, 0))"
      learn: lehmer(F, gain)
    CR:
      type: memory
      slots: 5
      draw: "M == 0 ? 0 : normal(M, 0.1)"
      learn: "M == 0 ? 0 : lehmer(CR, gain)"
    where:
      is_de:
        type: memory
        slots: 5
        draw: uniform(0, 1) < M
        learn: clip(0.8*M + 0.2*mean(is_de, gain), 0.2, 0.8)
  mutation:
    type: choose
    by: 2 - is_de
    of:
      - &pbest {type: current-to-pbest/1, p: 0.11, archive: 1.4, archive_full: cut}
      - {type: cma, step: 0.0025, otherwise: *pbest}
