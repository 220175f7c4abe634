#!/usr/bin/env bash
# Starts and stops the contenders, in the working directory. Sourced by ../run.

offset=19000
http=http://127.0.0.1:$((8080 + offset))
psap_port=$((5090 + offset))
declare -A port=([beacon]=$((5060 + offset)) [relay]=$((5080 + offset)) [lost]=$((5082 + offset)) [none]=$psap_port)
declare -A pid=()

fail() {
  tail -n 60 "$2" >&2
  echo "$1" >&2
  exit 1
}

# await_port tcp|udp PORT OUTPUT
await_port() {
  for _ in $(seq 500); do
    grep -q "$(printf ':%04X 00000000:0000 0[A7]' "$2")" "/proc/net/$1" && return
    sleep 0.02
  done
  fail "Nothing listens on port $2." "$3"
}

stop() {
  local name
  for name in "$@"; do
    if [ -n "${pid[$name]:-}" ]; then
      kill "${pid[$name]}" 2>/dev/null || true
      wait "${pid[$name]}" || true
      unset "pid[$name]"
    fi
  done
}

# The demo on PostGIS, with these settings more.
configure() {
  cp -r "${root:?}/server-config/src/main/home/demo" .
  # SIPp would count a keep-alive between two rounds as one of its calls. None is sent under load.
  printf '%s\n' esrp.keep-alive=1h media.relay=false "$@" >>demo/beacon112.properties
}

new_database() {
  stop beacon
  rm -rf data
  PGDATABASE=postgres psql -q -c 'set client_min_messages = warning' -c 'drop database if exists bench' -c 'create database bench'
  export PGDATABASE=bench BEACON112_POSTGRES=${BEACON112_POSTGRES/\/postgres\?//bench?}
}

start_beacon() {
  stop beacon
  rm -f beacon.out
  "$root/beacon" run --data data --config demo/beacon112.properties --port-offset $offset --db "$BEACON112_POSTGRES" \
    >beacon.out 2>&1 &
  pid[beacon]=$!
  await_ready
}

await_ready() {
  local deadline=$((SECONDS + 180))
  until grep -qs '^Beacon112 ready' beacon.out; do
    { kill -0 "${pid[beacon]}" 2>/dev/null && [ $SECONDS -lt $deadline ]; } || fail "Beacon112 did not start." beacon.out
    sleep 0.05
  done
}

api() {
  curl -fsS -u "admin:$(sed -n 's/^admin=//p' data/credentials.properties)" -X "$1" "${@:3}" "$http/api/v1/$2"
}

metric() {
  curl -fsS "$http/metrics" | awk -v name="beacon112_$1" 'index($1, name) == 1 { sum += $2 } END { printf "%d\n", sum }'
}

# Every canton is served by the SIPp PSAP, over that transport.
serve_outside() {
  api PUT "boundaries/cantons?service=urn:service:sos&uri=sip:outside@127.0.0.1:$psap_port%3Btransport=$1" \
    -o /dev/null --data-binary "@${cantons:?}"
}

# start_kamailio relay|lost TRANSPORT
start_kamailio() {
  local way="NEXT_HOP=\"sip:outside@127.0.0.1:$psap_port;transport=$2\""
  [ "$1" = relay ] || way="ECRF=\"ecrf=>$http/lost\""
  [ -f peer.pem ] || openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=peer \
    -keyout peer.key -out peer.pem 2>/dev/null
  stop "$1"
  mkdir -p "$1"
  kamailio -DD -E -m 2048 -M 32 -f "${here:?}/kamailio.cfg" -A "$way" -A "CERTIFICATE=\"$PWD/peer.pem\"" -A "KEY=\"$PWD/peer.key\"" \
    -l "tcp:127.0.0.1:${port[$1]}" -l "udp:127.0.0.1:${port[$1]}" -l "tls:127.0.0.1:$((port[$1] + 1))" -Y "$PWD/$1" >"$1.out" 2>&1 &
  pid[$1]=$!
  await_port tcp "${port[$1]}" "$1.out"
}

# The median and the range of the numbers on standard input.
spread() {
  sort -g | awk '{ v[NR] = $1 } END { printf "%g (%g to %g)", (v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2, v[1], v[NR] }'
}

# compare WHAT OURS THEIRS GOAL: two files with one figure for each round.
compare() {
  echo "$1: $(spread <"$2") against $(spread <"$3");" \
    "ratio $(paste "$2" "$3" | awk '{ printf "%.2f\n", $1 / $2 }' | spread); goal $4"
}
