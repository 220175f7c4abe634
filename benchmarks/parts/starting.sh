#!/usr/bin/env bash
# The time to the ready line, and the first calls after it. Sourced by ../run.

part_start() {
  stop beacon
  local began
  for round in $(seq 0 $((${rounds:?} < 3 ? rounds : 3))); do
    rm -f beacon.out
    began=$(date +%s%N)
    "${root:?}/beacon" run --data plain-demo --port-offset "${offset:?}" >beacon.out 2>&1 &
    pid["beacon"]=$!
    await_ready
    # The very first start makes the database and the keys.
    [ "$round" = 0 ] || echo $((($(date +%s%N) - began) / 100000000))e-1 >>start.seconds
    sleep 5
    [ "$round" = 0 ] || echo $(($(ps -o rss= -p "${pid[beacon]}") / 1024)) >>start.megabytes
    stop beacon
  done
  echo "seconds to ready: $(spread <start.seconds); aim 15"
  echo "idle resident MB: $(spread <start.megabytes); aim 600"
}

# Over UDP, where a response that takes 500 ms causes a retransmission.
# first WHAT SCENARIO: on a node that has just said that it is ready.
first() {
  start_beacon
  rm -f first.csv
  "${sipp[@]:?}" -sf "${here:?}/sipp/$2.xml" -oocsf "$here/sipp/psap.xml" -t u1 -p $((${psap_port:?} + 1)) -inf places.csv \
    -m 2000 -r 200 -l 2000 -trace_stat -stf first.csv "127.0.0.1:${port[beacon]:?}" >caller.out 2>&1 || true
  echo "the first 2,000 $1 at 200/s: $((2000 - $(statistic first.csv 'SuccessfulCall(C)'))) lost," \
    "$(statistic first.csv 'Retransmissions(C)') retransmissions; goal 0"
}

part_first() {
  new_database
  first "chats for the built-in PSAPs" caller
  new_database
  start_beacon
  serve_outside udp
  start_psap call-psap udp
  first "calls for an outside PSAP" call
  first "chats for an outside PSAP" caller
  stop beacon psap
}
