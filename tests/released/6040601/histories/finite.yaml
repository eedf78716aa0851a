variables:
  - {name: a, lower: 1, upper: 8, type: integer}
  - {name: b, values: [1, 2, 4, 7, 11]}
objective:
  command: [/bin/sh, -c, "echo >> calls; read a b; echo $((1 + (a * b - 23) * (a * b - 23) + a))"]
algorithm: {use: de, population: 6}
budget: 200
