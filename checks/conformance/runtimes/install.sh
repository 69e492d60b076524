#!/usr/bin/env bash
# Installs the runtimes of the conformance run. Bun, Deno and workerd are on npm from their makers. Node is not, and
# comes from conda-forge.
set -euo pipefail
cd "$(dirname "$0")"

command -v micromamba >/dev/null || { echo 'Install micromamba first: the builds of Node come from conda-forge.' >&2; exit 1; }

install_node() {
  local folder=$PWD/conda/$1 version=$2
  shift 2
  micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$@" "nodejs=$version"
}

npm ci --no-audit --no-fund
rm -rf conda
install_node node-20 20.20
install_node node-24 24.16
install_node node-26 26.10
install_node node-windows 20.20 --platform win-64
