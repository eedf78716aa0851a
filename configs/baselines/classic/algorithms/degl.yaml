description: A global and a local mutant, on a ring, mixed by a weight that each individual carries.
reference: Das, Abraham, Chakraborty and Konar, IEEE TEVC 13(3), 2009
population: 10*D
updating: immediate
strategy:
  type: de
  mutation:
    type: formula
    v: w*global + (1 - w)*local
    where:
      global: x + F*(best - x) + F*(r1 - r2)
      local: x + F*(nbest - x) + F*(c - d)
      radius: max(1, round((0.1*N - 1)/2))
      w:
        type: inherited
        start: uniform(0, 1)
        draw: clip(w(x) + F*(w(best) - w(x)) + F*(w(r1) - w(r2)), 0.05, 0.95)
    donors:
      nbest: {ring: radius, take: best}
      c: {ring: radius, not: [x]}
      d: {ring: radius, not: [x, c]}
  adaptation: {type: fixed, F: 0.8, CR: 0.9}
  repair: clip
