description: MLCC over SHADE, IDE and BiDE.
use: mlcc-si
strategy:
  of: {3: bide}
