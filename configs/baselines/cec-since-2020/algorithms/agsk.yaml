description: Gaining and sharing knowledge. A coordinate learns from neighbours in rank or, later, from the best and worst.
reference: Mohamed, Hadi, Mohamed and Awad, IEEE CEC 2020
population: "D == 5 ? 100 : 40*D"
selection: {type: greedy, ties: target}
sizing: {type: formula, size: N + (12 - N)*t^(1 - t)}
strategy:
  type: de
  mutation:
    type: formula
    v: "uniform_j(0, 1) < ceil(D*(1 - t)^K)/D ? junior : senior"
    where:
      junior: "x + F*(better - worse + (f(a) < f(x) ? a - x : x - a))"
      senior: "x + F*(top - bottom + (f(middle) < f(x) ? middle - x : x - middle))"
      K:
        type: inherited
        start: "uniform(0, 1) < 0.5 ? uniform(0, 1) : ceil(uniform(0, 20))"
      above: "rank(x) == 1 ? 2 : min(rank(x) - 1, NP - 2)"
      below: "rank(x) == NP ? NP - 1 : max(rank(x) + 1, 3)"
    donors:
      better: {first: above, last: above}
      worse: {first: below, last: below}
      a: {not: [x, better, worse]}
      top: {last: 0.05*NP}
      middle: {first: round(0.05*NP) + 1, last: 0.95*NP}
      bottom: {first: round(0.95*NP) + 1}
  crossover:
    type: formula
    u: "uniform_j(0, 1) < CR ? v : x"
  adaptation:
    type: formula
    F: pick(pair, 0.1, 1, 0.5, 1)
    CR: pick(pair, 0.2, 0.1, 0.9, 0.9)
    where:
      pair:
        type: choice
        start: [0.85, 0.05, 0.05, 0.05]
        learn: "t < 0.1 ? M : 0.95*M + 0.05*(sum(score) > 0 ? share : 0.25)"
        where:
          raised: max(score/sum(score), 0.05)
          share: "score == max(score) ? 1 - sum(raised) + raised : raised"
