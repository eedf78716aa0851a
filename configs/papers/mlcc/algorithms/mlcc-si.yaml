description: SHADE and IDE as layers that individuals choose between, as in the authors' program.
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019
population: 5*D
initialisation: latin-hypercube
selection: {type: greedy, ties: target}
strategy:
  type: multi-layer
  top: 0.05
  of:
    - {use: mlcc-shade, name: shade}
    - ide
