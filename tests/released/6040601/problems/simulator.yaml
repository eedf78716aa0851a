description: The lightest beam that is stiff enough is of steel, 2 wide and 4 high, with a mass of 64.
variables:
  - {name: width, values: [2, 3, 5]}
  - {name: height, lower: 1, upper: 5, type: integer}
  - {name: metal, choices: [steel, lead]}
objective:
  command: [/bin/sh, beam.sh, "{{metal}}"]
  templates: [beam.in]
  files: [metals.txt]
  timeout: 60
  outputs:
    - {name: mass, file: beam.log, label: total mass}
    - {name: stiffness, pattern: '^stiffness (\S+)$'}
  value: mass
constraints: [stiffness >= 120]
budget: 100
parallel: 2
