#!/usr/bin/env bash
# Overload, and a long mixed load. Sourced by ../run.

# Over UDP, since TCP would hold the sender back. Chats on a TCP connection talk throughout.
part_overload() {
  serve_outside udp
  local top delivered offered
  top=$(load beacon message udp "${requests:?}")
  start_chats 50 70 0 -l 50 -r 50 -d 1000
  sleep 2
  start_psap psap udp
  rm -f overload.csv
  # SIPp fails, since calls do.
  timeout -s INT 60 "${sipp[@]:?}" -sf "${here:?}/sipp/caller.xml" -t u1 -p $((${psap_port:?} + 1)) -inf places.csv -r $((3 * top)) -l 10000000 \
    -nd -nr -recv_timeout 4000 -deadcall_wait 0 -trace_stat -stf overload.csv -fd 1 "127.0.0.1:${port[beacon]:?}" >caller.out 2>&1 || true
  offered=$(($(statistic overload.csv TotalCallCreated) / 60))
  delivered=$(($(statistic overload.csv 'SuccessfulCall(C)') / 60))
  sleep 5
  stop psap
  rm -f after.csv
  load beacon message udp "$top" -r $((top / 2)) -l "$top" -trace_stat -stf after.csv >/dev/null
  await_chats
  echo "top rate $top/s; of $offered/s offered for 60 s, $delivered/s delivered: $((100 * delivered / top)) %; goal 80 %"
  echo "no running chat lost a message; 5 s later, at half the top rate: none lost," \
    "$(statistic after.csv 'Retransmissions(C)') retransmissions"
}

# background NAME SCENARIO RATE SECONDS SOURCE-PORT
background() {
  "${sipp[@]}" -timeout $(($4 + 120))s -sf "$here/sipp/$2.xml" -t t1 -p "$5" -inf places.csv -r "$3" -m $(($3 * $4)) -l 10000 \
    "127.0.0.1:${port[beacon]}" >"$1.out" 2>&1 &
  pid["$1"]=$!
}

# Each second: 300 start messages and 30 calls to an outside PSAP, 2 new chats of 20 messages, and some findService queries.
part_soak() {
  local minutes=${MINUTES:-20} seconds
  seconds=$((minutes * 60))
  serve_outside tcp
  start_psap call-psap tcp -timeout $((seconds + 120))s
  background messages caller 300 $seconds $((psap_port + 1))
  background calls call 30 $seconds $((psap_port + 2))
  start_chats $((2 * seconds)) 20 0 -r 2 -l 1000 -d 1000 -timeout $((seconds + 120))s
  echo "minute, heap MB after collection, threads, sockets, SIP sessions"
  local began=$SECONDS
  for minute in $(seq "$minutes"); do
    wrk -t 1 -c 1 -d 2s -s "$here/find-service.lua" "${http:?}/lost" >/dev/null
    sleep $((began + minute * 60 - 5 - SECONDS))
    echo "$minute $(heap_megabytes) $(find "/proc/${pid[beacon]}/task" -mindepth 1 -maxdepth 1 | wc -l)" \
      "$(find "/proc/${pid[beacon]}/fd" -lname 'socket:*' 2>/dev/null | wc -l) $(metric sip_sessions)"
  done
  for name in messages calls; do
    wait "${pid[$name]}" || fail "Some $name were lost." "$name.out"
  done
  await_chats
  stop psap
  echo "nothing was lost"
}
