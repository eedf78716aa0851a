description: The active CMA evolution strategy. It starts afresh whenever it has finished.
reference: "Hansen, The CMA evolution strategy: a tutorial, arXiv:1604.00772"
population: 4 + floor(3*ln(D))
strategy: {type: cma-es}
