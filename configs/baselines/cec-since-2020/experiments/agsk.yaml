description: The authors' runs of AGSK, but for F4, which their code has unshifted.
algorithms: [agsk]
problems:
  - {suite: cec2020, functions: [1-3, 5-10], dimensions: [10, 20]}
