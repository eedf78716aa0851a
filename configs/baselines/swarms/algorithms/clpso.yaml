description: A particle swarm in which each coordinate may learn from another particle.
reference: Liang, Qin, Suganthan and Baskar, IEEE TEVC 10(3), 2006
population: 40
selection: {type: greedy, ties: target}
strategy: {type: clpso}
