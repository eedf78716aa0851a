description: A small JADE that is scattered again whenever it has converged.
reference: Yang, Li, Cai and Guan, IEEE Transactions on Cybernetics 45(2), 2015
use: jade
population: 20
strategy:
  type: aepd
  of: [{use: jade, mutation: {p: 0.2, archive_from: own}}]
