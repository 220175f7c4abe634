#!/usr/bin/env bash
# Overload, and a long mixed load. Sourced by ../run.

# Over UDP, since TCP would hold the sender back. Chats on that same port and on a TCP connection talk throughout.
part_overload() {
  serve_outside udp
  local top delivered offered
  load beacon message udp "${requests:?}" >/dev/null
  top=$(for _ in 1 2 3; do load beacon message udp "$requests"; done | sort -g | sed -n 2p)
  start_chats t1 25 66 0 -l 25 -r 25 -d 1000
  start_chats u1 25 66 0 -l 25 -r 25 -d 1000
  sleep 2
  start_psap psap udp
  sed -e 's|<recv response="200"|<recv response="486" optional="true" next="end"/>&|' -e 's|</scenario>|<label id="end"/><nop/>&|' \
    "${here:?}/sipp/caller.xml" >surge.xml
  rm -f surge_*_counts.csv
  timeout -s KILL 61 "${sipp[@]:?}" -sf surge.xml -t u1 -p $((${psap_port:?} + 1)) -inf places.csv -r $((3 * top)) -l 1000000 \
    -m $((180 * top)) -deadcall_wait 0 -trace_counts -fd 1 "127.0.0.1:${port[beacon]:?}" >caller.out 2>&1 &
  pid["surge"]=$!
  wait "${pid[surge]}" 2>/dev/null || true
  # Its first line has the names, and its second is of the start.
  head -n 62 surge_*_counts.csv >surge.csv
  offered=$(($(statistic surge.csv 0_MESSAGE_Sent) / 60))
  delivered=$(($(statistic surge.csv 3_200_Recv) / 60))
  sleep 4
  stop surge psap
  rm -f after.csv
  load beacon message udp "$top" -r $((top / 2)) -l "$top" -trace_stat -stf after.csv >/dev/null
  await_chats
  echo "top rate $top/s; of $offered/s offered for 60 s, $delivered/s delivered and $(($(statistic surge.csv 2_486_Recv) / 60))/s refused:" \
    "$((100 * delivered / top)) % of the top rate; goal 80 %"
  echo "no running chat lost a message; 5 s later, at half the top rate: none lost or refused," \
    "$(statistic after.csv 'Retransmissions(C)') retransmissions"
}

# background NAME SCENARIO RATE SECONDS t1|u1
background() {
  "${sipp[@]}" -timeout $(($4 + 120))s -sf "$here/sipp/$2.xml" -t "$5" -inf places.csv -r "$3" -m $(($3 * $4)) -l 10000 \
    "127.0.0.1:${port[beacon]}" >"$1.out" 2>&1 &
  pid["$1"]=$!
}

# Each second: 300 start messages and 30 calls to an outside PSAP, and 2 new chats of 20 messages on connections of their own.
# Each minute: two seconds of findService, and the list of conversations.
part_soak() {
  local minutes=${MINUTES:-20} seconds began name
  seconds=$((minutes * 60))
  new_database
  start_beacon
  serve_outside tcp
  # The tables of recent chats, callers and calls are bounded, and filled first: their growth would hide any other.
  load beacon message tcp 110000 >/dev/null
  load beacon call tcp 52000 >/dev/null
  start_psap call-psap tcp -timeout $((seconds + 120))s
  background messages caller 200 $seconds t1
  background datagrams caller 100 $seconds u1
  background calls call 30 $seconds t1
  start_chats tn $((2 * seconds)) 20 0 -r 2 -l 1000 -max_socket 2000 -d 1000 -timeout $((seconds + 120))s
  echo "minute, heap MB after collection, threads, sockets, SIP sessions"
  began=$SECONDS
  for minute in $(seq "$minutes"); do
    wrk -t 1 -c 1 -d 2s -s "$here/find-service.lua" "${http:?}/lost" >/dev/null
    api GET conversations -o /dev/null
    sleep $((began + minute * 60 - 5 - SECONDS))
    echo "$minute $(heap_megabytes) $(find "/proc/${pid[beacon]}/task" -mindepth 1 -maxdepth 1 | wc -l)" \
      "$(find "/proc/${pid[beacon]}/fd" -lname 'socket:*' 2>/dev/null | wc -l) $(metric sip_sessions)"
  done
  for name in messages datagrams calls; do
    wait "${pid[$name]}" || fail "Some $name were lost." "$name.out"
  done
  await_chats
  stop psap
  echo "nothing was lost"
}
