description: deft 0.2.0 made tuning-3.sql from this file.
algorithm: {use: de, population: {range: [10, 20], integer: true}}
training:
  - name: weights
    variables: {name: w, size: 8, lower: 0, upper: 1}
    objective: {formula: sum(i*w^2)}
    constraints: sum(w) == 1
    optimum: 0.36793692509855453
validation: {suite: classic, functions: 1, dimensions: 2}
against: de
budget: 600
effort: 24
runs: 1
