description: MCoDE in the reading closest to its table, with CoDE's random factors and 100 individuals.
use: mcode
population: 100
strategy:
  of:
    rand-2: {mutation: {K: random}}
    current-to-rand: {mutation: {K: random, donors: independent}}
