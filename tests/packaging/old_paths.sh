#!/usr/bin/env bash
# Checks that the algorithms and experiments still work at the paths that releases have installed
# them to, which old_paths.txt lists. Usage: old_paths.sh PREFIX
set -euo pipefail
list=$(realpath "$(dirname "$0")/old_paths.txt")
deft=$(realpath "$1")/bin/deft
share=$(realpath "$1")/share/deft
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

quietly() { "$@" > log 2>&1 || { cat log; echo "FAILED: $*"; return 1; }; }

while read -r path; do
  quietly test -s "$share/$path"
  for grouped in "$share"/*/*/"$path"; do
    if [ -e "$grouped" ]; then quietly cmp "$grouped" "$share/$path"; fi
  done
done < "$list"

# A user's file may start from an algorithm's path.
for path in $(grep ^algorithms/ "$list"); do
  echo "use: '$share/$path'" > mine.yaml
  quietly "$deft" check mine.yaml
done

# A paper's published table is found beside its experiment. This one needs no official data.
quietly "$deft" reproduce "$share/experiments/rhrmde.yaml" --dimension 30 --runs 2 --budget 200
grep -q 'no worse than the paper' log
