description: IPOP-CMA-ES that gives half of its evaluations to small, local runs.
reference: Hansen, GECCO Companion 2009
use: ipop-cma-es
strategy: {small_runs: N}
