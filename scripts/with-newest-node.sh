#!/usr/bin/env bash
# Runs a command with the newest Node LTS first on the PATH, so that whatever the command starts uses it too.
set -euo pipefail

version=26
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

npm install --prefix "$folder" --no-audit --no-fund --loglevel=error "node@$version" >&2
export PATH="$folder/node_modules/.bin:$PATH"
[[ $(node --version) == "v$version".* ]] || { echo "Node $version was not installed." >&2; exit 1; }
"$@"
