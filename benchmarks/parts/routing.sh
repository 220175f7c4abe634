#!/usr/bin/env bash
# Routed requests a second and their delay, beside Kamailio. Sourced by ../run.
# shellcheck disable=SC2034 # contenders.sh reads pid

sipp=(sipp -i 127.0.0.1 -ci 127.0.0.1 -mi 127.0.0.1 -nostdin -buff_size 4194304 -timeout 300s -timeout_error)

# A grid of 1,000 places in a dozen cantons.
write_places() {
  awk 'BEGIN { print "SEQUENTIAL"; for (i = 0; i < 1000; i++) printf "%.4f;%.4f\n", 46.6 + i * 7 % 25 * 0.028, 7.1 + i * 11 % 40 * 0.0375 + i / 1e5 }' >places.csv
}

# start_psap SCENARIO tcp|udp [OPTIONS]. SIPp ends when its peer closes the connection, so each round has a fresh one.
start_psap() {
  "${sipp[@]}" -sf "${here:?}/sipp/$1.xml" -t "${2:0:1}1" -p "${psap_port:?}" -deadcall_wait 0 "${@:3}" >psap.out 2>&1 &
  pid["psap"]=$!
  await_port "$2" "$psap_port" psap.out
}

# load CONTENDER message|call tcp|udp|tls COUNT [OPTIONS]: prints the rate, and fails if one request is lost.
load() {
  local caller=caller psap=psap plain=${3/tls/tcp} to=${port[$1]:?} began ended
  [ "$2" = message ] || caller=call psap=call-psap
  start_psap $psap "$plain"
  if [ "$3" = tls ]; then
    # Debian's SIPp has no TLS.
    socat -b 65536 "TCP-LISTEN:$((psap_port + 2)),bind=127.0.0.1,reuseaddr,nodelay" "OPENSSL:127.0.0.1:$((to + 1)),verify=0,nodelay" 2>socat.out &
    pid["socat"]=$!
    to=$((psap_port + 2))
    await_port tcp $to socat.out
  fi
  began=$(date +%s%N)
  "${sipp[@]}" -sf "${scenario:-$here/sipp/$caller.xml}" -t "${plain:0:1}1" -p $((psap_port + 1)) -inf places.csv -m "$4" -l 64 -r 100000 \
    "${@:5}" "127.0.0.1:$to" >caller.out 2>&1 || { stop psap socat && fail "Requests were lost through $1." caller.out; }
  ended=$(date +%s%N)
  # Every caller has had its 200, which only the PSAP sends.
  stop psap socat
  echo $(($4 * 1000000000 / (ended - began)))
}

# rates message|call tcp|udp|tls COUNT CONTENDER...: in turns, into the files CONTENDER.rates.
rates() {
  local name count
  serve_outside "${2/tls/tcp}"
  for name in "${@:4}"; do
    [ "$name" = beacon ] || start_kamailio "$name" "${2/tls/tcp}"
    : >"$name.rates"
  done
  # Round 0 is not counted.
  for round in $(seq 0 "${rounds:?}"); do
    for name in "${@:4}"; do
      count=$3
      [ "$name" != lost ] || count=$(($3 / 3))
      load "$name" "$1" "$2" "$count" >rate
      [ "$round" = 0 ] || cat rate >>"$name.rates"
      [ "$name" != beacon ] || require_logged
    done
  done
}

# Otherwise the rate would be bought with a growing backlog, and the next contender would pay for it.
require_logged() {
  local decided
  decided=$(metric routed_total)
  sleep 1
  [ "$(psql -Atc 'select max(id) from routing')" -ge "$decided" ] || fail "The routing log is over a second behind." beacon.out
  [ $(($(metric routing_log_lost_total) + $(metric call_log_lost_total))) = 0 ] || fail "Lines of a log were lost." beacon.out
}

# Until the optimising compiler has done its work.
warm_up() {
  serve_outside tcp
  load beacon message tcp 100000 >/dev/null
  load beacon call tcp 20000 >/dev/null
  ask lost 8s >/dev/null
  load beacon message tcp 100000 >/dev/null
}

part_messages() {
  local shed
  shed=$(metric sip_ladder_lost_total)
  rates message tcp "${requests:?}" beacon lost relay
  compare "messages/s over TCP, Kamailio with lost" beacon.rates lost.rates "1.5"
  compare "messages/s over TCP, Kamailio as a bare relay" beacon.rates relay.rates "0.9"
  echo "SIP messages left out of the ladders: $(($(metric sip_ladder_lost_total) - shed))"
}

# against_lost message|call tcp|udp|tls COUNT
against_lost() {
  rates "$@" beacon lost
  compare "$1s/s over ${2^^}, Kamailio with lost" beacon.rates lost.rates "1.2"
}

part_calls() {
  against_lost call tcp $((requests / 4))
}

part_udp() {
  against_lost message udp $((requests / 2))
  against_lost call udp $((requests / 5))
}

part_tls() {
  against_lost message tls $((requests / 2))
  against_lost call tls $((requests / 5))
}

# percentile CONTENDER RATE: of the time from request to response, in microseconds. SIPp's own figures are too coarse.
percentile() {
  # shellcheck disable=SC2016 # SIPp's variables
  sed -e 's|<send retrans="500"|<nop><action><gettimeofday assign_to="s0,u0"/></action></nop>&|' \
    -e 's|rtd="1"/>|><action><gettimeofday assign_to="s1,u1"/><log message="[$s0] [$u0] [$s1] [$u1]"/></action></recv>|' \
    "$here/sipp/caller.xml" >timed.xml
  rm -f times.log
  scenario=timed.xml load "$1" message tcp $(($2 * 5)) -r "$2" -l 10000 -trace_logs -log_file times.log >/dev/null
  awk '{ printf "%d\n", ($3 - $1) * 1e6 + $4 - $2 }' times.log | sort -g | awk '{ v[NR] = $1 } END { print v[int(NR * 0.99)] }'
}

part_delay() {
  serve_outside tcp
  start_kamailio lost tcp
  local half name
  half=$(($(load lost message tcp $((requests / 3))) / 2))
  rm -f ./*.delays
  for _ in $(seq "$rounds"); do
    for name in beacon lost none; do
      sleep 1
      percentile $name $half >>$name.delays
    done
  done
  compare "99th percentile in microseconds at $half messages/s, Kamailio with lost" beacon.delays lost.delays "at most 1"
  echo "the same with nothing between the two SIPps: $(spread <none.delays)"
}

# statistic FILE COLUMN: the last value in a file of SIPp's -trace_stat.
statistic() {
  awk -F ';' -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i } END { print $column }' "$1"
}
