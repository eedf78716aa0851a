description: For a problem that you know little about. It is L-SHADE, sized to the budget.
use: l-shade
# 18*D from 10000*D evaluations on, and fewer below, to leave generations enough to converge.
population: min(3000, max(10, round(min(18*D, 0.18*sqrt(D*B)))))
