description: Fits a decay to the rows of a file. They are 3*exp(-0.7*t), rounded to two decimals.
variables:
  - {name: a, lower: 0, upper: 10}
  - {name: k, lower: 1e-3, upper: 10, scale: log}
objective: {formula: (a*exp(-k*t) - y)^2, data: samples.csv}
budget: 2000
