description: The competition's protocol on the official data, 30 runs of 12 functions.
algorithms: [l-shade]
problems:
  - {suite: cec2022, dimensions: [10, 20]}
