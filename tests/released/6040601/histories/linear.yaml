variables:
  - {name: w, size: 3, lower: 0, upper: 1}
  - {name: gap, lower: 0, upper: 2, step: 0.1}
  - {name: metal, choices: [steel, brass, zinc]}
objective: {formula: "sum(i*w^2) + (gap - 0.93)^2 + (metal == brass ? 1 : 2)"}
constraints: ["sum(w) == 1", "gap + w[1] <= 1.2"]
algorithm: {use: l-shade, population: 12}
budget: 120
