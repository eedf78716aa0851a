description: Six algorithms on a generated instance of CEC2017. It needs no data files.
algorithms: [de, jade, shade, l-shade, hmjcde, mlcc-si]
problems:
  - {suite: cec2017, dimensions: [10], instance: 1}
runs: 11
budget: 10000*D
target: 1e-8
seed: 1
