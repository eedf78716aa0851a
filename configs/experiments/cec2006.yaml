description: The competition's protocol, 25 runs of the 22 problems that can be solved. It needs no data.
algorithms: [l-shade]
problems:
  - {suite: cec2006, functions: [1-19, 21, 23, 24]}
