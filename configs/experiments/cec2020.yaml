description: The competition's protocol on the official data, 30 runs of up to ten million evaluations.
algorithms: [l-shade]
problems:
  - {suite: cec2020, dimensions: [5, 10, 15, 20]}
