description: Calibrates a simulator of a draining tank against levels that were measured at other times.
variables:
  - {name: start, lower: 0, upper: 10}
  - {name: rate, lower: 0, upper: 5}
objective:
  command: [sh, tank.sh, "{{start}}", "{{rate}}"]
  table: {file: levels.csv, along: t}
  model: level
  response: y
  data: samples.csv
budget: 150
