description: The noise follows the number of calls, so it is the same after an interruption.
variables: [{name: x, size: 2, lower: -3, upper: 3}]
objective: {command: [/bin/sh, noise.sh]}
noise: true
algorithm: {use: de, population: 8}
budget: 120
