description: JADE with a memory of successful F and CR.
reference: Tanabe and Fukunaga, IEEE CEC 2013
population: 100
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.2, p_draw: uniform, archive: 1}
  adaptation: {type: success-history, memory: N}
