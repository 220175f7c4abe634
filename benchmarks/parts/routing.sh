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
  start_psap $psap "$plain" -m "$4"
  if [ "$3" = tls ]; then
    # Debian's SIPp has no TLS.
    socat -b 65536 "TCP-LISTEN:$((psap_port + 2)),bind=127.0.0.1,reuseaddr,nodelay" "OPENSSL:127.0.0.1:$((to + 1)),verify=0,nodelay" 2>socat.out &
    pid["socat"]=$!
    to=$((psap_port + 2))
    await_port tcp $to socat.out
  fi
  began=$(date +%s%N)
  "${sipp[@]}" -sf "$here/sipp/$caller.xml" -t "${plain:0:1}1" -p $((psap_port + 1)) -inf places.csv -m "$4" -l 64 -r 100000 \
    "${@:5}" "127.0.0.1:$to" >caller.out 2>&1 || { stop psap socat && fail "Requests were lost through $1." caller.out; }
  ended=$(date +%s%N)
  # Every caller has had its 200, which only the PSAP sends.
  stop psap socat
  echo $(($4 * 1000000000 / (ended - began)))
}

# rates message|call tcp|udp|tls COUNT CONTENDER...: in turns, into the files CONTENDER.rates.
rates() {
  serve_outside "${2/tls/tcp}"
  for name in "${@:4}"; do
    [ "$name" = beacon ] || start_kamailio "$name" "${2/tls/tcp}"
    load "$name" "$1" "$2" "$3" >/dev/null
    : >"$name.rates"
  done
  for _ in $(seq "${rounds:?}"); do
    for name in "${@:4}"; do
      sleep 1 # the last contender finishes its writing
      load "$name" "$1" "$2" "$3" >>"$name.rates"
    done
  done
}

# Until the optimising compiler has done its work.
warm_up() {
  serve_outside tcp
  start_kamailio lost tcp
  load lost message tcp 10000 >/dev/null
  for _ in 1 2 3; do load beacon message tcp 20000 >/dev/null; done
  load beacon call tcp 10000 >/dev/null
}

part_messages() {
  rates message tcp "${requests:?}" beacon lost relay
  compare "messages/s over TCP, Kamailio with lost" beacon.rates lost.rates "1.5"
  compare "messages/s over TCP, Kamailio as a bare relay" beacon.rates relay.rates "0.9"
  echo "routing decisions: $(metric routed_total), of which not logged: $(metric routing_log_lost_total)"
}

part_calls() {
  rates call tcp $((requests / 4)) beacon lost
  compare "calls/s over TCP, Kamailio with lost" beacon.rates lost.rates "1.2"
}

part_udp() {
  rates message udp $((requests / 2)) beacon lost
  compare "messages/s over UDP, Kamailio with lost" beacon.rates lost.rates "1.2"
}

part_tls() {
  rates message tls $((requests / 2)) beacon lost
  compare "messages/s over TLS, Kamailio with lost" beacon.rates lost.rates "1.2"
}

part_delay() {
  serve_outside tcp
  start_kamailio lost tcp
  local half=$(($(load lost message tcp $((requests / 2))) / 2))
  rm -f ./*.delays
  for _ in $(seq "$rounds"); do
    for name in beacon lost; do
      sleep 1
      rm -f caller_*_rtt.csv
      load $name message tcp $((half * 5)) -r $half -l 10000 -trace_rtt -rtt_freq 100 -timer_resol 1 >/dev/null
      tail -qn +2 caller_*_rtt.csv | cut -d ';' -f 2 | sort -g |
        awk '{ v[NR] = $1 } END { print v[int(NR * 0.99)] }' >>$name.delays
    done
  done
  compare "99th percentile in ms at $half messages/s, Kamailio with lost" beacon.delays lost.delays "at most 1"
}

# statistic FILE COLUMN: the last value in a file of SIPp's -trace_stat.
statistic() {
  awk -F ';' -v name="$2" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) column = i } END { print $column }' "$1"
}
