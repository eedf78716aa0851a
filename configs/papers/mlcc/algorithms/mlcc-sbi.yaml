description: MLCC over SHADE and BiDE.
use: mlcc-si
strategy:
  of: {ide: bide}
