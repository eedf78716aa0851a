description: CMA-ES that doubles its population at each restart.
reference: Auger and Hansen, IEEE CEC 2005
use: cma-es
strategy: {growth: 2}
