#!/usr/bin/env bash
# What bin/on-wildfly and bin/on-payara share. They set $home, $product and $tool, the path of the server's command.
# They define: has_beacon, which fails where nothing of ours is there; add; and remove.
# shellcheck disable=SC2154

declare -A value
server=
node_options=()
tool_options=()

usage() {
  cat <<END
Usage: ${0##*/} deploy --server DIR [--data DIR] [--config FILE] [--db JDBC_URL] [--port-offset N] [-- OPTION...]
       ${0##*/} undeploy --server DIR [-- OPTION...]
Puts Beacon112 on the running $product in DIR, or takes it off. The options after -- go to its $tool.
END
}

fail() {
  echo "$1" >&2
  exit "${2:-1}"
}

misused() { fail "$1; see ${0##*/} --help." 2; }

read_options() {
  while [ $# -gt 0 ]; do
    case $1 in
      --) tool_options=("${@:2}") && return ;;
      --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" && continue ;;
      --server | --data | --config | --db | --port-offset) [ $# -gt 1 ] || misused "$1 needs a value" ;;
      *) misused "Unknown option $1" ;;
    esac
    if [ "$1" = --server ]; then server=$2; else node_options+=("$1" "$2"); fi
    shift 2
  done
}

# Runs the server's command, which reads the commands in $work/commands, and keeps what it says in $work/said.
# They are in a private file, since a command line would show the passwords.
run_tool() {
  cat >"$work/commands"
  "$server/$tool" "${tool_options[@]}" "$@" >"$work/said" 2>&1 </dev/null
}

# Our own sentence if the server quotes one, and otherwise the start of what it said.
reason() {
  local own
  own=$(sed -nE 's/.*(Startup|Settings)Exception: ([^"]*).*/\2/p' "$work/said" | head -n 1)
  echo "${own:-$(grep -Ev '^NOTE: Picked up|infocmp|^server-config\.|success|^[{}]$' "$work/said" | head -n 8)}" |
    sed -E 's/(password=)[^&" ]*/\1…/g' | cut -c 1-600
}

prepare() { bash "$home/bin/beacon" prepare "${node_options[@]}" "$@"; }

is_ready() {
  local status
  { exec 3<>"/dev/tcp/$1/${value[http_port]}"; } 2>/dev/null || return 1
  printf 'GET /health/ready HTTP/1.0\r\nHost: localhost\r\n\r\n' >&3
  read -r -t 10 _ status _ <&3 || status=
  exec 3<&-
  [ "$status" = 200 ]
}

await_ready() {
  local host=${value[http_address]} end=$((SECONDS + 90))
  case $host in 0.0.0.0 | 0:0:0:0:0:0:0:0) host=127.0.0.1 ;; esac
  until is_ready "$host"; do
    [ $SECONDS -lt $end ] || fail "Beacon112 is deployed, but /health/ready does not say so; see the log of $product."
    sleep 0.2
  done
}

deploy() {
  local values name content cause
  if has_beacon; then
    # A mistake in the settings must not cost the node that is running.
    prepare --check
    remove
  fi
  values=$(prepare)
  while IFS='=' read -r name content; do value[$name]=$content; done <"$values"
  if ! add; then
    cause=$(reason)
    remove
    fail "$product did not take Beacon112, and is left without it: $cause"
  fi
  await_ready
  echo "Beacon112 ready: HTTP on port ${value[http_port]}, HTTPS on port ${value[https_port]}," \
    "SIP on port ${value[sip_port]}, passwords in ${value[credentials]}"
}

undeploy() {
  if has_beacon; then
    remove
    echo "Beacon112 is taken off $product. Its data directory and its database stay."
  else
    echo "Beacon112 is not on this $product."
  fi
}

main() {
  case " $* " in *" --help "* | *" -h "*) usage && return ;; esac
  case ${1:-} in deploy | undeploy) ;; *) misused "Say deploy or undeploy" ;; esac
  read_options "${@:2}"
  [ -n "$server" ] || misused "--server must name the directory of $product"
  [ -x "$server/$tool" ] || fail "$server is no $product: it has no $tool that this user may run."
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  "$1"
}
