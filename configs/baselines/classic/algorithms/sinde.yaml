description: DE/rand/1/bin with F and CR on sine waves.
reference: Draa, Bouzoubia and Boukhalfa, Applied Soft Computing 27, 2015
population: 40
strategy:
  type: de
  mutation: rand/1
  adaptation: sinusoidal
  repair: random
