description: Repairs a DE that was mistuned on purpose. It needs no data files.
algorithm:
  population: {range: [5, 400], integer: true, log: true, start: 400}
  sizing: any
  strategy:
    mutation:
      choice:
        - rand/2
        - best/1
        - rand/1
        - {type: current-to-pbest/1, p: {range: [0.02, 0.5]}, archive: {range: [0, 3]}}
    crossover: {choice: [exponential, binomial]}
    adaptation:
      choice:
        - {type: fixed, F: {range: [0.1, 1], start: 1}, CR: {range: [0, 1], start: 0.5}}
        - {type: jade, c: any}
    repair: any
training:
  - {suite: cec2017, dimensions: [10], instance: 1}
validation:
  - {suite: cec2014, dimensions: [10], instance: 2}
budget: 1000*D
effort: 3000
against:
  - {name: mistuned, population: 400, strategy: {mutation: rand/2, crossover: exponential, adaptation: {F: 1, CR: 0.5}}}
  - de
