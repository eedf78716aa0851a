description: One mutation that holds the usual ones as special cases; each individual carries its four factors and CR.
reference: Qiang and Mitchell, OSTI report 1163660
population: 100
strategy:
  type: de
  mutation:
    type: formula
    v: x + F*(best - x) + F2*(r1 - x) + F3*(r2 - r3) + F4*(r4 - r5)
  adaptation:
    type: formula
    F: &carried
      type: inherited
      start: uniform(0, 1)
      draw: "uniform(0, 1) < 0.1 ? uniform(0, 1) : M"
    CR: *carried
    where: {F2: *carried, F3: *carried, F4: *carried}
  repair: random
