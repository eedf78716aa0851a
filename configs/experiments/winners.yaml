description: The competition winners, gather and auto, under the protocol of CEC 2024 to 2026.
algorithms: [l-shade, jso, l-srtde, rdex, rde26, gather, auto]
problems:
  - {suite: cec2017, dimensions: [30]}
runs: 25
budget: 10000*D
target: 1e-8
