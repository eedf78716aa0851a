#!/bin/sh
# Usage: tank.sh START RATE. It integrates level' = -RATE * level by Euler's method.
awk -v level="$1" -v rate="$2" 'BEGIN {
  print "t,level"
  for (step = 0; step <= 6000; step++) {
    if (step % 30 == 0) print step / 1000 "," level
    level -= 0.001 * rate * level
  }
}' > levels.csv
