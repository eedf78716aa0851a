description: HMJCDE in the reading closest to its table.
use: hmjcde
strategy:
  of: [mcode-fitted, mjade-fitted]
