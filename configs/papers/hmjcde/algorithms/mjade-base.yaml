description: JADE by the rules of the HMJCDE paper, which is MJADE without its changes.
use: jade
selection: {ties: trial}
strategy:
  adaptation: {ties_succeed: true}
  repair: reflect
