description: MLCC's SHADE layer on its own, with the conventions of its authors' program.
use: shade
population: 5*D
initialisation: latin-hypercube
selection: {type: greedy, ties: target}
strategy:
  mutation: {archive_keeps: trial}
  adaptation: {F: 0.7, F_slot: individual}
