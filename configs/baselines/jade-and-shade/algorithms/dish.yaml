description: jSO, in which a success weighs as much as the distance that it moved.
reference: Viktorin, Senkerik, Pluhacek, Kadavy and Zamuda, Swarm and Evolutionary Computation 50, 2019
use: jso
strategy:
  adaptation:
    type: formula
    F:
      type: memory
      slots: 4
      start: 0.3
      fixed: 0.9
      draw: "min(cauchy(M, 0.1, 0), t < 0.6 ? 0.7 : 1)"
      learn: (M + lehmer(F, norm(u - x)))/2
    CR:
      type: memory
      slots: 4
      start: 0.8
      fixed: 0.9
      # A slot below 0 is terminal.
      draw: "clip(M < 0 ? 0 : normal(M, 0.1), pick(floor(4*t) + 1, 0.7, 0.6, 0), 1)"
      learn: "(M + (max(CR) > 0 ? lehmer(CR, norm(u - x)) : -1))/2"
