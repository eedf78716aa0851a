variables: [{name: x, size: 3, lower: -3, upper: 3}]
objective: {formula: "1 + sum(100*(x[i+1] - x^2)^2 + (1 - x)^2)"}
constraints: ["sum(x) <= 2"]
budget: 120
