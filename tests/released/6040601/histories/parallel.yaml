variables: [{name: x, size: 3, lower: -3, upper: 3}]
objective: {formula: "1 + sum(i*(x - 1)^2)"}
parallel: 8
algorithm: {use: jade, population: 10}
budget: 120
