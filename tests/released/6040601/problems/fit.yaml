description: The samples are those of a = 5 and k = 0.5.
variables:
  - {name: a, lower: 0, upper: 10}
  - {name: k, lower: 1e-3, upper: 10, scale: log}
objective: {formula: (a*exp(-k*t) - y)^2, data: samples.csv}
budget: 4000
