description: It needs plugin.cpp. The least value is 1.
variables: [{name: x, size: 2, lower: -2, upper: 2}]
objective: ridges
constraints: [total >= 1]
algorithm: {use: de, population: 20}
budget: 4000
