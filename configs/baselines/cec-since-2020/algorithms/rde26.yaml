description: RDEx, retuned for D = 30. It won CEC 2026.
reference: Tao, Hu, Zhao, Zhang, Yang, Wang, Kawai and Takizawa, CEC 2026 competition entry
use: rdex
population: 435
strategy:
  from: 0.6
  boost: true
  of:
    "*": {crossover: {perturb: 0.02}}
