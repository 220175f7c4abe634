#!/usr/bin/env bash
# Chats with the built-in PSAP: durable messages a second, and many open at once. Sourced by ../run.

# start_chats t1|tn|u1|un COUNT TURNS HEARTBEATS(0|1) [OPTIONS]: in the background, on one socket or one each.
# Their place is in no canton, so they take the default route.
start_chats() {
  printf '%s\n' SEQUENTIAL '60.5;20.5' >abroad.csv
  "${sipp[@]:?}" -sf "${here:?}/sipp/chat.xml" -oocsf "$here/sipp/psap.xml" -inf abroad.csv -m "$2" -set turns "$3" -set heartbeats "$4" \
    -t "$1" -deadcall_wait 0 "${@:5}" "127.0.0.1:${port[beacon]:?}" >"chats-$1.out" 2>&1 &
  pid["chats-$1"]=$!
}

await_chats() {
  local name
  for name in "${!pid[@]}"; do
    if [[ $name == chats-* ]]; then
      wait "${pid[$name]}" || fail "Chat messages were lost." "$name.out"
      unset "pid[$name]"
    fi
  done
}

texts() {
  psql -Atc "select count(*) from message where content like 'Message %'"
}

durable() {
  local began before
  before=$(texts)
  began=$(date +%s%N)
  start_chats t1 64 "$1" 0 -l 64 -r 1000
  await_chats
  echo $((64 * $1 * 1000000000 / ($(date +%s%N) - began)))
  [ $(($(texts) - before)) = $((64 * $1)) ] || fail "Acknowledged messages are not in the database." chats-t1.out
}

part_durable() {
  psql -qc 'create table if not exists single_rows (id bigserial primary key, content text)'
  echo "insert into single_rows (content) values ('Message 1');" >insert.sql
  durable 1500 >/dev/null
  for _ in $(seq "${rounds:?}"); do
    durable 400 >>durable.rates
    pgbench -n -M prepared -c 64 -j 2 -T 3 -f insert.sql 2>&1 | awk '/^tps/ { printf "%d\n", $3 }' >>pgbench.rates
  done
  compare "durable chat messages/s, pgbench's single-row inserts" durable.rates pgbench.rates 0.5
}

heap_megabytes() {
  jcmd "${pid[beacon]}" GC.run >/dev/null
  jcmd "${pid[beacon]}" GC.heap_info | awk '/heap/ && /used/ && !seen++ { sub(/.*used /, ""); printf "%d\n", $1 / 1024 }'
}

# The node's CPU time in so many seconds.
ticks_in() {
  local before
  before=$(awk '{ print $14 + $15 }' "/proc/${pid[beacon]}/stat")
  sleep "$1"
  awk -v before="$before" '{ print $14 + $15 - before }' "/proc/${pid[beacon]}/stat"
}

# hold COUNT: appends the CPU microseconds a second and the heap kB for each chat, while that many are open.
hold() {
  # The node needs an open file for each connection. Beyond its limit, a chat has a UDP socket of its own.
  local idle ticks heap ramp=$(($1 < 7500 ? 15 : $1 / 500)) connected=$(($(ulimit -n) - 1000))
  connected=$((connected < $1 ? connected : $1))
  idle=$(heap_megabytes)
  local options=($((ramp / 15 + 4)) 1 -max_socket $((connected + 100)) -l "$1" -d 15000 -rp $((ramp * 10)))
  start_chats tn $connected "${options[@]}" -r $((connected / 100))
  [ $connected = "$1" ] || start_chats un $(($1 - connected)) "${options[@]}" -r $((($1 - connected) / 100))
  sleep $((ramp + 5))
  ticks=$(ticks_in 30)
  [ "$(metric sip_connections)" -ge $connected ] || fail "Fewer than $connected chats are connected." chats-tn.out
  [ "$(metric conversations_waiting)" -ge "$1" ] || fail "Fewer than $1 chats are open." chats-tn.out
  heap=$(heap_megabytes)
  await_chats
  echo $(((ticks - idle_ticks) * 1000000 / $(getconf CLK_TCK) / 30 / $1)) >"cpu.$2"
  echo $(((heap - idle) * 1024 / $1)) >"heap.$2"
  echo "$1 open chats, $connected on connections of their own: none failed; heap $heap MB after collection, $idle MB before them"
}

part_chats() {
  new_database
  start_beacon
  start_chats t1 64 900 1 -l 64 -r 1000
  await_chats
  # What is left of that in the tables of the last half minute would count against the first figure's heap.
  sleep 35
  idle_ticks=$((3 * $(ticks_in 10)))
  hold 2000 few
  hold 20000 many
  compare "CPU microseconds a second for each chat above an idle node's, the same among 2,000" cpu.many cpu.few "at most 1.3"
  compare "heap kB for each chat, the same among 2,000" heap.many heap.few "at most 1.3"
}
