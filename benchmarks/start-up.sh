#!/usr/bin/env bash
# The whole process's time for `list` and for the borehole study at 256 runs, with the class-data archive and as on
# first use, without it. Prints the median, least and most of N calls, in seconds.
# usage: benchmarks/start-up.sh [N]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
calls=${1:-11}
"$root/quadrille" --version
quadrille=$root/distribution/target/product/bin/quadrille
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

measure() {
  local TIMEFORMAT='%R %U %S'
  for ((call = 0; call < calls; call++)); do
    { time "$quadrille" "$@" >/dev/null 2>&1; } 2>&1
  done | sort -n | awk -v what="$state, $1" '
    { wall[NR] = $1; cpu += $2 + $3 }
    END { printf "%-22s %5.2f (%.2f to %.2f), mean CPU %.2f\n", what, wall[int((NR + 1) / 2)], wall[1], wall[NR], cpu / NR }'
}

QUADRILLE_CACHE=$work/cache QUADRILLE_WARM_UP=wait "$quadrille" --version >/dev/null
for state in "with archive" "first use"; do
  if [ "$state" = "first use" ]; then export QUADRILLE_CACHE=off; else export QUADRILLE_CACHE=$work/cache; fi
  measure list
  measure run "$root/examples/borehole.toml" --runs 256 --seed 1
done
