plugins: [build/@NAME@.so]
algorithms:
  - shade
  - {use: shade, name: @NAME@, strategy: {adaptation: @NAME@}}
problems:
  - {suite: cec2017, functions: [1, 5, 11, 21], dimensions: [10], instance: 1}
runs: 11
