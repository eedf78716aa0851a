description: DE/rand/1, in which one trial in twenty leans from three donors' centre towards the best of them.
reference: Fan and Lampinen, Journal of Global Optimization 27, 2003
population: 30
strategy:
  type: de
  mutation:
    type: formula
    v: "uniform(0, 1) < 0.05 ? trigonometric : r1 + F*(r2 - r3)"
    where:
      trigonometric: (r1 + r2 + r3)/3 + (p2 - p1)*(r1 - r2) + (p3 - p2)*(r2 - r3) + (p1 - p3)*(r3 - r1)
      total: abs(f(r1)) + abs(f(r2)) + abs(f(r3))
      usable: 0 < total < 1e308
      p1: "usable ? abs(f(r1))/total : 1/3"
      p2: "usable ? abs(f(r2))/total : 1/3"
      p3: "usable ? abs(f(r3))/total : 1/3"
  adaptation: {type: fixed, F: 0.99, CR: 0.85}
  repair: random
