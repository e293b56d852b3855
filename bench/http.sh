#!/bin/bash
# Requests a second over loopback: with no filter, with Slipcover and with SiteMesh.
# Start it with: bench/run http PAGES [SECONDS] [ROUNDS] [TARGETS]
set -euo pipefail
pages=${1:?Give the folder of real pages} seconds=${2:-5} rounds=${3:-5}
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$work"' EXIT

java -Xmx512m -Dslipcover.pages="$pages" io.slipcover.bench.BenchServer "$work" >"$work/log" 2>&1 &
until [ -s "$work/port" ]; do
  kill -0 $! 2>/dev/null || { cat "$work/log"; exit 1; }
  sleep 0.2
done
base=http://127.0.0.1:$(cat "$work/port")

targets=${4:-plain/page slipcover/page slipcover/isolated/page slipcover/token/page slipcover/soup
  slipcover/declared/page slipcover/undeclared/page sitemesh3/page sitemesh3/soup migrated3/page
  sitemesh2/page migrated2/page plain/data slipcover/data}

# A short or undecorated response would be fast for the wrong reason.
curl -fsS "$base/plain/page" >"$work/bare"
for target in $targets; do
  curl -fsS "$base/$target" >"$work/page"
  case $target in
    plain/* | */data) cmp "$work/page" "$work/bare" ;;
    *declared*) grep -q 'class="scrolls"' "$work/page" ;;&
    *) grep -q 'Acme Ltd' "$work/page" && [ "$(wc -c <"$work/page")" -gt "$(wc -c <"$work/bare")" ] ;;
  esac || { echo "$target does not send the whole page as it should" >&2; exit 1; }
done

rate() {
  wrk -t1 -c8 -d"$seconds"s "$base/$1" |
    awk '/Non-2xx|Socket errors/ { print >"/dev/stderr"; exit 1 } /^Requests.sec/ { print int($2) }'
}

# The sides take turns, so that a change in the machine's load meets them all. Five rounds warm up.
for round in $(seq -4 "$rounds"); do
  for target in $targets; do
    result=$(rate "$target")
    [ "$round" -lt 1 ] || echo "$result" >>"$work/${target//\//-}"
  done
done
for target in $targets; do
  sort -n "$work/${target//\//-}" | awk -v target="$target" \
    '{ r[NR] = $1 } END { printf "%-26s median %d (%d to %d)\n", target, r[int((NR + 1) / 2)], r[1], r[NR] }'
done
