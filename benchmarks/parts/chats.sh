#!/usr/bin/env bash
# Chats with the built-in PSAP: durable messages a second, and many open at once. Sourced by ../run.

# start_chats COUNT TURNS HEARTBEATS(0|1) [OPTIONS]: in the background. Their places are in no canton, so they take the default route.
start_chats() {
  printf '%s\n' SEQUENTIAL '60.5;20.5' >abroad.csv
  "${sipp[@]:?}" -sf "${here:?}/sipp/chat.xml" -oocsf "$here/sipp/psap.xml" -inf abroad.csv -m "$1" -set turns "$2" -set heartbeats "$3" \
    -t t1 -p $((${psap_port:?} + 3)) -deadcall_wait 0 "${@:4}" "127.0.0.1:${port[beacon]:?}" >chats.out 2>&1 &
  pid["chats"]=$!
}

await_chats() {
  wait "${pid[chats]}" || fail "Chat messages were lost." chats.out
  unset "pid[chats]"
}

texts() {
  psql -Atc "select count(*) from message where content like 'Message %'"
}

durable() {
  local began before
  before=$(texts)
  began=$(date +%s%N)
  start_chats 64 "$1" 0 -l 64 -r 1000
  await_chats
  echo $((64 * $1 * 1000000000 / ($(date +%s%N) - began)))
  [ $(($(texts) - before)) = $((64 * $1)) ] || fail "Acknowledged messages are not in the database." chats.out
}

part_durable() {
  psql -qc 'create table if not exists single_rows (id bigserial primary key, content text)'
  echo "insert into single_rows (content) values ('Message 1');" >insert.sql
  durable 400 >/dev/null
  for _ in $(seq "${rounds:?}"); do
    durable 150 >>durable.rates
    pgbench -n -M prepared -c 64 -j 2 -T 3 -f insert.sql 2>&1 | awk '/^tps/ { printf "%d\n", $3 }' >>pgbench.rates
  done
  compare "durable chat messages/s, pgbench's single-row inserts" durable.rates pgbench.rates 0.5
}

heap_megabytes() {
  jcmd "${pid[beacon]}" GC.run >/dev/null
  jcmd "${pid[beacon]}" GC.heap_info | awk '/heap/ && /used/ { sub(/.*used /, ""); printf "%d\n", $1 / 1024; exit }'
}

cpu_ticks() {
  awk '{ print $14 + $15 }' "/proc/${pid[beacon]}/stat"
}

# hold COUNT: appends the CPU microseconds a second and the heap kB for each chat, while that many are open.
hold() {
  local idle ticks heap ramp=$(($1 < 4500 ? 15 : $1 / 300))
  idle=$(heap_megabytes)
  start_chats "$1" $((ramp / 15 + 4)) 1 -t tn -max_socket $(($1 + 100)) -l "$1" -r $(($1 / ramp + 1)) -d 15000
  sleep $((ramp + 5))
  ticks=$(cpu_ticks)
  sleep 30
  ticks=$(($(cpu_ticks) - ticks))
  [ "$(metric sip_connections)" -ge "$1" ] || fail "Fewer than $1 chats are connected." chats.out
  heap=$(heap_megabytes)
  await_chats
  echo $((ticks * 1000000 / $(getconf CLK_TCK) / 30 / $1)) >"cpu.$2"
  echo $(((heap - idle) * 1024 / $1)) >"heap.$2"
  echo "$1 open chats: none failed, heap $heap MB after collection ($idle MB before them)"
}

part_chats() {
  # The node and SIPp each need an open file for every chat.
  local most=$(($(ulimit -n) - 1000))
  hold 2000 few
  hold $((most < 20000 ? most : 20000)) many
  compare "CPU microseconds a second for each chat, the same among 2,000" cpu.many cpu.few "at most 1.3"
  compare "heap kB for each chat, the same among 2,000" heap.many heap.few "at most 1.3"
}
