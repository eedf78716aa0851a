description: The release made own-problems-half.sql from this file, and then own-problems.csv.
algorithms: [auto, {use: l-shade, population: 20}, cma-es]
problems:
  - name: blend
    variables:
      - {name: w, size: 4, lower: 0, upper: 1}
      - {name: k, lower: 1, upper: 9, type: integer}
      - {name: metal, choices: [steel, brass, zinc]}
    objective: {formula: "sum(i*w^2) + (k - 3.3)^2 + (metal == brass ? 1 : 2)"}
    constraints: ["sum(w) == 1"]
    tolerance: 0.05
    starts: [{w: [0.4, 0.3, 0.2, 0.1], k: 3, metal: brass}]
    algorithm: auto
  - name: shaky
    variables: [{name: x, size: 3, lower: -3, upper: 3}]
    objective: {formula: "1 + sum((x - 1)^2 + cos(5*x)^2)"}
    constraints: ["sum(x^2) <= 2"]
    noise: true
    skip_infeasible: true
runs: 2
budget: 400
