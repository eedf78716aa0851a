description: jDE with donors chosen by rank.
reference: Gong and Cai, IEEE Transactions on Cybernetics 43(6), 2013
use: jde
selection: greedy
strategy:
  mutation: rank-rand/1
  repair: random
