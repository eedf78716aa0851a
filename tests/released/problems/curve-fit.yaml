description: Fits a damped oscillation to samples, by least squares, through a Python program.
variables:
  - {name: amplitude, lower: 0, upper: 10}
  - {name: decay, lower: 0.001, upper: 10, scale: log}
  - {name: frequency, lower: 0.1, upper: 20}
  - {name: phase, lower: -pi, upper: pi}
objective: {command: [python3, curve_fit.py], persistent: true, timeout: 10}
optimum: 0
budget: 10000
