description: HMJCDE that switches when the mean count of failures passes 15.
use: hmjcde
strategy:
  rule: {type: mean-failures, limit: 15}
  of:
    mjade: {mutation: {counts: this-turn}}  # a switch clears the counts
