description: Every algorithm of deft 0.1.0, which made ../stores/every-algorithm-1.sql from this file.
algorithms:
  [bide, cobide, code, de, default, epsde, h-sbi, h-si, hdemco, hjcde, hjcmde, hjmcde,
   hmjcde-fitted, hmjcde-i, hmjcde-ii, hmjcde, ide, jade, jde, jso, l-shade, l-srtde, m-ide,
   mcde-fitted, mcde, mcode-fitted, mcode, mjade-fitted, mjade, mlcc-l-si, mlcc-sbi,
   mlcc-si-printed, mlcc-si, mlcc-sibi, mlccde, mpede, ode, rank-jde, rde26, rdex, rhrmde, sade,
   shade, sinde]
problems:
  - {suite: cec2017, functions: [5], dimensions: [6], instance: 1}
  - name: mixed
    variables:
      - {name: x, size: 4, lower: -2, upper: 3}
      - {name: k, lower: -9, upper: 9, type: integer}
      - {name: s, lower: 0.001, upper: 10, scale: log}
    objective: {formula: "(x[1] - 3)^2 + abs(x[2]*x[3]) + cos(3*x[4]) + (k - 2.3)^2 + ln(s)^2"}
    constraints: ["x[1] + x[2] <= 2"]
runs: 1
budget: 4000
target: none
