description: A flat 1 kHz low-pass filter from E12 resistors (kΩ) and E6 capacitors (nF), by ngspice.
variables:
  - {name: r1, values: &e12 [4.7, 5.6, 6.8, 8.2, 10, 12, 15, 18, 22, 27, 33, 39, 47]}
  - {name: r2, values: *e12}
  - {name: c1, values: &e6 [2.2, 3.3, 4.7, 6.8, 10, 15, 22, 33, 47]}
  - {name: c2, values: *e6}
objective:
  command: [ngspice, -b, filter.cir]
  templates: [filter.cir]
  outputs: [{name: cutoff, label: cutoff}, {name: peak, label: peak}]
  value: abs(cutoff/1000 - 1)
constraints:
  - peak <= 0.1  # dB
  - sqrt(r1*r2*c1/c2)/(r1 + r2) >= 0.65  # Q, for a sharp knee
skip_infeasible: true
budget: 300
