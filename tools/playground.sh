#!/usr/bin/env bash
# Builds the playground, a static site, in a folder: tools/playground.sh FOLDER
# It needs Node.js 20 or later. The folder must be new, empty, or one that this script has written.
set -euo pipefail

if [[ $# -ne 1 || $1 == -* ]]; then
    echo "usage: tools/playground.sh FOLDER" >&2
    exit 2
fi
if [[ -e $1 && ! ( -f $1/offline.js && -f $1/manual/grams.html ) && -n "$(ls -A "$1")" ]]; then
    echo "error: $1 holds something else; choose a new or an empty folder" >&2
    exit 1
fi
mkdir -p "$1"
folder="$(cd "$1" && pwd)"
cd "$(dirname "$0")/.."

[[ web/node_modules/.package-lock.json -nt web/package-lock.json ]] || (cd web && npm ci --silent --no-audit --no-fund)
tools/wasm-cargo.sh build --locked --profile playground -p frac-playground
built=target/wasm/wasm32-unknown-unknown/playground
# Binaryen takes a tenth off the download. It may use only the features that rustc does.
web/node_modules/.bin/wasm-opt -O1 --enable-{bulk-memory,bulk-memory-opt,multivalue,nontrapping-float-to-int,reference-types} \
    "$built/frac_playground.wasm" -o "$built/small.wasm"
node web/playground/site/build.js "$built/small.wasm" "$folder"
echo "wrote $folder; serve it from any web server" >&2
