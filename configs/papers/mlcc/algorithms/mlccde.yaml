description: MLCC-SI with 100 individuals up to D = 30 and 150 at D = 50, continued linearly.
use: mlcc-si
population: max(100, round(2.5*D + 25))
