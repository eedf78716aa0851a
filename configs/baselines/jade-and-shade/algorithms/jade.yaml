description: current-to-pbest/1 with an archive; F and CR follow their successful values.
reference: Zhang and Sanderson, IEEE TEVC 13(5), 2009
population: 100
selection: {type: greedy, ties: target}
strategy:
  type: de
  mutation: {type: current-to-pbest/1, p: 0.05, archive: 1, archive_full: cut}
  adaptation: {type: jade, c: 0.1}
