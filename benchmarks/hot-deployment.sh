#!/usr/bin/env bash
# The time from copying the example plug-in into a watched folder until the console lists it, and from deleting it
# until it has gone. Prints the median and the most of N cycles, in seconds.
# usage: benchmarks/hot-deployment.sh [N]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cycles=${1:-21}
"$root/quadrille" --version
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/plugins"
coproc console { "$root/quadrille" console --plugins "$work/plugins"; }

# Asks the console until the plug-in is `present` or `absent`.
await() {
  local line state
  while :; do
    echo 'list strategy --json' >&"${console[1]}"
    read -r line <&"${console[0]}"
    if [[ $line == *median-of-means* ]]; then state=present; else state=absent; fi
    [ $state = "$1" ] && return
    sleep 0.02
  done
}

TIMEFORMAT=%R
await absent
for ((cycle = 0; cycle < cycles; cycle++)); do
  # Not in step with the watcher's own beat.
  sleep "0.$((RANDOM % 10))$((RANDOM % 10))"
  { time { cp "$root"/examples/plugin/target/*.jar "$work/plugins" && await present; }; } 2>>"$work/usable"
  { time { rm "$work"/plugins/*.jar && await absent; }; } 2>>"$work/gone"
done
echo exit >&"${console[1]}"
wait
for what in usable gone; do
  sort -n "$work/$what" | awk -v what=$what '
    { time[NR] = $1 } END { printf "%-6s after %.2f (at most %.2f)\n", what, time[int((NR + 1) / 2)], time[NR] }'
done
