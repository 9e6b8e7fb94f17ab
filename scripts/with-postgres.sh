#!/usr/bin/env bash
# Runs a command with DATABASE_URL set to a throw-away PostgreSQL on loopback, and removes the server afterwards.
# Usage: scripts/with-postgres.sh COMMAND [ARGUMENT...]
# PG_BIN names the folder of initdb and pg_ctl. By default it is that of Debian's newest PostgreSQL.
set -euo pipefail

fail() {
  echo "with-postgres: $1" >&2
  exit 2
}

[ $# -gt 0 ] || fail "usage: $0 COMMAND [ARGUMENT...]"
bin=${PG_BIN:-$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1)}
[ -x "$bin/initdb" ] || fail "there is no $bin/initdb. Run 'apt-get install postgresql', or set PG_BIN."

# PostgreSQL refuses to run as root, and its own user may not be able to enter root's TMPDIR.
as_owner=()
if [ "$(id -u)" = 0 ]; then
  as_owner=(runuser -u postgres --)
  folder=$(mktemp -d /tmp/with-postgres.XXXXXX)
else
  folder=$(mktemp -d -t with-postgres.XXXXXX)
fi
server() { (cd "$folder" && "${as_owner[@]}" "$bin/$1" -D "$folder/data" "${@:2}") >>"$folder/setup.log" 2>&1; }

command_pid=
clean_up() {
  trap '' INT TERM HUP
  if [ -n "$command_pid" ]; then
    kill "$command_pid" 2>/dev/null || true
    wait "$command_pid" || true
  fi
  server pg_ctl stop -m immediate || true
  rm -rf "$folder"
}
trap clean_up EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM

# A password keeps out the machine's other users, who can reach loopback too.
password=$(node -p "crypto.randomUUID()")
echo "$password" >"$folder/password"
[ "$(id -u)" != 0 ] || chown -R postgres "$folder"
server initdb -U vernal -A scram-sha-256 --pwfile "$folder/password" -E UTF8 --no-locale --no-sync ||
  fail "initdb failed: $(cat "$folder/setup.log")"

# Another process may take the port between its choice and its use.
for tries_left in 2 1 0; do
  port=$(node -e "const s = net.createServer().listen(0, '127.0.0.1', () => { console.log('' + s.address().port); s.close(); })")
  settings="-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
  server pg_ctl start -w -l "$folder/server.log" -o "$settings" && break
  [ "$tries_left" -gt 0 ] || fail "the server did not start: $(cat "$folder/setup.log" "$folder/server.log")"
done

# In the background, so that a signal is handled at once and not when the command ends.
DATABASE_URL="postgres://vernal:$password@127.0.0.1:$port/postgres" "$@" <&0 &
command_pid=$!
status=0
wait "$command_pid" || status=$?
command_pid=
exit "$status"
