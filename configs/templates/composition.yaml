plugins: [build/@NAME@.so]
algorithms:
  - shade
  - {name: @NAME@, strategy: {type: @NAME@, of: [shade, jde]}}
problems:
  - {suite: cec2017, functions: [1, 5, 11, 21], dimensions: [10], instance: 1}
runs: 11
