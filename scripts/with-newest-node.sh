#!/usr/bin/env bash
# Runs a command with the newest Node LTS first on the PATH, so that whatever the command starts uses it too.
# Usage: scripts/with-newest-node.sh COMMAND [ARGUMENT...]
# NODE_BIN names the folder of that Node. By default micromamba installs conda-forge's build, which is removed afterwards.
set -euo pipefail

version=26

fail() {
  echo "with-newest-node: $1" >&2
  exit 2
}

[ $# -gt 0 ] || fail "usage: $0 COMMAND [ARGUMENT...]"
bin=${NODE_BIN:-}
if [ -z "$bin" ]; then
  command -v micromamba >/dev/null || fail "there is no micromamba. Install it, or set NODE_BIN to the folder of a Node $version."
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  micromamba create --yes --quiet --prefix "$folder/node" --override-channels --channel conda-forge "nodejs=$version" >&2
  bin=$folder/node/bin
fi

[[ -x $bin/node && $("$bin/node" --version) == "v$version".* ]] || fail "there is no Node $version in $bin."
PATH="$bin:$PATH" "$@"
