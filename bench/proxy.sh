#!/bin/bash
# Requests a second through the reverse proxy, with a layout and with "none", and through nginx as a plain proxy.
# Start it with: bench/run proxy PAGES [SECONDS] [ROUNDS]
set -euo pipefail
pages=${1:?Give the folder of real pages} seconds=${2:-5} rounds=${3:-5}
nginx=${NGINX:-$(PATH=$PATH:/usr/sbin command -v nginx)} || { echo "Install nginx, or set NGINX." >&2; exit 1; }
# Both nginx servers listen on this port and the next, as they cannot choose their own.
port=${PORT:-18480}
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$work"' EXIT
# nginx started by root reads as nobody.
chmod a+rx "$work"

java -Dslipcover.pages="$pages" io.slipcover.bench.ProxySite "$work"

start_nginx() {
  cat >"$work/$1.conf" <<EOF
daemon off; worker_processes $2; pid $1.pid; events {}
http {
  client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
  keepalive_requests 100000000;
  $3
}
EOF
  "$nginx" -p "$work" -e stderr -c "$1.conf" &
}
start_nginx origin 1 "access_log off; default_type 'text/html;charset=UTF-8'; sendfile on; tcp_nopush on;
  server { listen 127.0.0.1:$port; root origin; }"
start_nginx plain auto "access_log /dev/null; gzip on; gzip_comp_level 6; gzip_proxied any; proxy_buffers 8 32k; proxy_buffer_size 32k;
  upstream origin { server 127.0.0.1:$port; keepalive 64; keepalive_requests 100000000; }
  server { listen 127.0.0.1:$((port + 1));
    location / { proxy_pass http://origin; proxy_http_version 1.1; proxy_set_header Connection ''; } }"
plain=$!
java -Xmx256m io.slipcover.cli.Main serve "http://127.0.0.1:$port" --port 0 --access-log /dev/null \
  --decorators "$work/WEB-INF/decorators" --config "$work/WEB-INF/slipcover.xml" >"$work/log" 2>&1 &
ours=$!
until base=$(sed -n 's,^Serving .* at \(.*\)/$,\1,p' "$work/log") && [ "$base" ]; do
  kill -0 $ours 2>/dev/null || { cat "$work/log"; exit 1; }
  sleep 0.2
done

declare -A url=([layout]=$base/page [none]=$base/page?bare [nginx]=http://127.0.0.1:$((port + 1))/page)
declare -A process=([layout]=$ours [none]=$ours [nginx]=$plain)
sides='layout none nginx'

# A short or undecorated response would be fast for the wrong reason.
curl -fsS "${url[none]}" | cmp - "$work/origin/page"
curl -fsS "${url[nginx]}" | cmp - "$work/origin/page"
curl -fsS "${url[layout]}" >"$work/page"
grep -q 'Acme Ltd' "$work/page" && [ "$(wc -c <"$work/page")" -gt "$(wc -c <"$work/origin/page")" ] ||
  { echo "The proxy does not send the whole page in its layout" >&2; exit 1; }

# The processor time so far of a process and its children.
microseconds() {
  for each in $1 $(pgrep -P "$1"); do cat "/proc/$each/stat"; done |
    awk -v hz="$(getconf CLK_TCK)" '{ ticks += $14 + $15 } END { printf "%.0f", ticks * 1e6 / hz }'
}

# The rate, and the proxy's processor time for each request.
measure() {
  local before report
  before=$(microseconds "${process[$1]}")
  report=$(wrk -t1 -c8 -d"$seconds"s -H "Accept-Encoding: $2" "${url[$1]}")
  awk -v used=$(($(microseconds "${process[$1]}") - before)) '
    /Non-2xx|Socket errors/ { print >"/dev/stderr"; exit 1 }
    /requests in/ { count = $1 }
    /^Requests.sec/ { print int($2), int(used / count) }' <<<"$report"
}

# The sides take turns, so that a change in the machine's load meets them all. Three rounds warm up.
for round in $(seq -2 "$rounds"); do
  for coding in identity gzip; do
    for side in $sides; do
      result=$(measure "$side" $coding)
      [ "$round" -lt 1 ] || echo "$result" >>"$work/$side-$coding"
    done
  done
done
spread() {
  cut -d' ' -f"$1" "$2" | sort -n | awk '{ r[NR] = $1 } END { printf "%d (%d to %d)", r[int((NR + 1) / 2)], r[1], r[NR] }'
}
for coding in identity gzip; do
  for side in $sides; do
    printf '%-7s %-9s median %s a second, %s µs of CPU each\n' "$side" $coding \
      "$(spread 1 "$work/$side-$coding")" "$(spread 2 "$work/$side-$coding")"
  done
done
