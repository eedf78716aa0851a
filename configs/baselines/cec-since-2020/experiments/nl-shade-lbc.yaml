description: The authors' runs of NL-SHADE-LBC.
algorithms: [nl-shade-lbc]
problems:
  - {suite: cec2022, dimensions: [10, 20]}
