description: A particle swarm that follows its best point, with Clerc and Kennedy's constants.
reference: Shi and Eberhart, IEEE CEC 1998
population: 40
strategy: {type: pso}
