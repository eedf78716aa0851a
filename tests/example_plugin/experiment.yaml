plugins: [build/away.so]
algorithms:
  - shade
  - {use: shade, name: away, strategy: {mutation: {type: away-from-worst, push: 0.05}}}
problems:
  - {suite: cec2017, functions: [1, 5], dimensions: [10], instance: 1}
runs: 3
budget: 20000
