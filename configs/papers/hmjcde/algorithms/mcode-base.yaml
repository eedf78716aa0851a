description: CoDE by the equations of the HMJCDE paper, which is MCoDE without its changes.
use: code
strategy:
  of:
    rand-2: {mutation: {K: F}}
    current-to-rand: {mutation: {K: F, donors: distinct}}
