description: MJADE in the reading closest to its table, where the centre of CR does not drift.
use: mjade
strategy:
  adaptation: {drifts: F}
