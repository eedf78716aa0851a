description: deft 0.1.0 made ../../stores/short-tuning-1.sql from this file.
algorithm:
  use: l-shade
  population: {range: [8, 40], integer: true}
  strategy:
    mutation: {choice: [rand/1, {type: current-to-pbest/1, p: {range: [0.05, 0.5]}}]}
training: [{suite: cec2017, functions: [1, 5], dimensions: [4], instance: 1}]
validation: [{suite: cec2017, functions: [4], dimensions: [4], instance: 2}]
budget: 300
effort: 60
runs: 2
