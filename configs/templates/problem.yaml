plugins: [build/@NAME@.so]
algorithms:
  - shade
  - l-srtde
problems:
  - name: example
    variables:
      - {name: x, size: 4, lower: -5, upper: 5}
    objective: {type: @NAME@, centre: 1}
    constraints: [total <= 2]
    optimum: 1
runs: 11
