#!/usr/bin/env bash
# The time to the ready line, and the first calls after it. Sourced by ../run.

part_start() {
  stop beacon
  local began
  for round in $(seq 0 "${rounds:?}"); do
    began=$(date +%s%N)
    "${root:?}/beacon" run --data plain-demo --port-offset "${offset:?}" >beacon.out 2>&1 &
    pid["beacon"]=$!
    await_ready
    # The very first start makes the database and the keys.
    [ "$round" = 0 ] || echo $((($(date +%s%N) - began) / 100000000))e-1 >>start.seconds
    sleep 3
    [ "$round" = 0 ] || echo $(($(ps -o rss= -p "${pid[beacon]}") / 1024)) >>start.megabytes
    stop beacon
  done
  echo "seconds to ready: $(spread <start.seconds); aim 15"
  echo "idle resident MB: $(spread <start.megabytes); aim 600"
}

# Over UDP, where a response that takes 500 ms causes a retransmission.
part_first() {
  start_beacon
  serve_outside udp
  start_beacon
  rm -f first.csv
  load beacon message udp 2000 -r 200 -l 2000 -trace_stat -stf first.csv >/dev/null
  echo "the first 2,000 messages at 200/s: none lost, $(statistic first.csv 'Retransmissions(C)') retransmissions; goal 0"
  stop beacon
}
