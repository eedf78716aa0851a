description: L-SHADE with a falling p, slower memories, and early limits on F and CR.
reference: Brest, Maučec and Bošković, IEEE CEC 2016
population: 12*D
sizing: linear
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.2*(1 - t/2), archive: 2.6}
  adaptation:
    type: formula
    F:
      type: memory
      slots: 5
      fixed: 0.9
      draw: min(cauchy(M, 0.1, 0), pick(floor(4*t) + 1, 0.7, 0.8, 0.9, 1))
      learn: (M + lehmer(F, gain))/2
    CR:
      type: memory
      slots: 5
      start: 0.8
      fixed: 0.9
      # A slot below 0 is terminal.
      draw: "clip(M < 0 ? 0 : normal(M, 0.1), pick(floor(4*t) + 1, 0.5, 0.25, 0), 1)"
      learn: "(M + (max(CR) > 0 ? lehmer(CR, gain) : -1))/2"
