description: The authors' runs of IMODE, but for F4, which their code has unshifted.
algorithms: [imode]
problems:
  - {suite: cec2020, functions: [1-3, 5-10], dimensions: [10, 20]}
