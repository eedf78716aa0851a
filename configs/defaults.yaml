# What an algorithm has unless it says otherwise.
population: 100
initialisation: uniform
strategy: {type: de}
selection: greedy
sizing: constant
