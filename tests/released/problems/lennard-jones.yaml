description: Seven atoms, whose least energy is that of a pentagonal bipyramid.
variables:
  - {name: x, size: 21, lower: -1.5, upper: 1.5}
objective: lennard-jones
optimum: -16.505384
budget: 200000
