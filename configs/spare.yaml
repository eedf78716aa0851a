description: >-
  Makes the points for workers that a problem's algorithm would leave idle. Its population is the
  best points so far, and it runs one generation at a time, so it cannot learn its controls.
population: min(40, 8 + 2*D)
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.2, archive: 0}
  adaptation: {type: jade, F: 0.7, CR: 0.9}
