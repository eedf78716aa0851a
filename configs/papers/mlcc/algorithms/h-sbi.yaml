description: MLCC-SBi's two layers under HMJCDE's switching instead.
use: h-si
strategy:
  of: {ide: bide}
