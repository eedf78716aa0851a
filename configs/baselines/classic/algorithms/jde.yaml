description: DE/rand/1/bin in which each individual carries its own F and CR.
reference: Brest, Greiner, Bošković, Mernik and Žumer, IEEE TEVC 10(6), 2006
population: 100
selection: {type: greedy, ties: target}
strategy:
  type: de
  mutation: rand/1
  adaptation: jde
  repair: clip
