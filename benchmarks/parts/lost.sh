#!/usr/bin/env bash
# findService over HTTP, beside a servlet with a fixed answer in the same server. Sourced by ../run.
# shellcheck disable=SC2034 # contenders.sh reads pid

# As "beacon run" does, but with one more archive put in place before the server starts.
start_beacon_with_servlet() {
  stop beacon
  local home=${root:?}/.build/beacon112 server
  javac -d fixed/WEB-INF/classes -cp "$(find "$home/wildfly/modules" -name 'jakarta.servlet-api*.jar')" \
    "${here:?}/src/main/java/org/beacon112/benchmarks/FixedAnswer.java"
  java "-Dbeacon112.home=$home" -Dbeacon112.launch=launch -cp "$home/lib/*" org.beacon112.cli.Beacon \
    run --data data --config demo/beacon112.properties --port-offset "${offset:?}" --db "$BEACON112_POSTGRES"
  jar -cf data/beacon112-server/deployments/fixed.war -C fixed .
  mapfile -d '' server <launch
  rm -f beacon.out
  java "${server[@]}" >beacon.out 2>&1 &
  pid["beacon"]=$!
  await_ready
}

# Prints requests a second, and fails unless every answer is a mapping.
ask() {
  wrk -t 1 -c 64 -d "$2" -s "$here/find-service.lua" "${http:?}/$1" >wrk.out
  ! grep -qE 'Non-2xx|Socket errors|no mapping' wrk.out || fail "Queries to /$1 failed." wrk.out
  awk '/^Requests\/sec/ { printf "%d\n", $2 }' wrk.out
}

part_lost() {
  serve_outside tcp
  ask lost 15s >/dev/null
  ask fixed/answer 5s >/dev/null
  for _ in $(seq "${rounds:?}"); do
    ask lost 3s >>lost.queries
    ask fixed/answer 3s >>fixed.queries
  done
  compare "findService/s, a servlet with a fixed answer" lost.queries fixed.queries 0.5
}
