description: The release made tuning.sql and validation.sql from this file.
algorithm:
  use: algorithms/formulas.yaml
  population: {range: [10, 30], integer: true}
  strategy: {mutation: {where: {W: {range: [0.3, 1.2]}}}}
training:
  - name: shares
    variables: [{name: w, size: 4, lower: 0, upper: 1}]
    objective: {formula: "sum(i*w^2)"}
    constraints: ["sum(w) >= 1"]
validation:
  - name: more-shares
    variables: [{name: w, size: 5, lower: 0, upper: 1}]
    objective: {formula: "sum(w^2/i)"}
    constraints: ["sum(w) >= 2"]
against: [algorithms/whole.yaml]
budget: 300
effort: 60
runs: 2
