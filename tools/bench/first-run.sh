#!/usr/bin/env bash
# Times the README's first command in a fresh clone of each revision that is given, with nothing
# built but all dependencies fetched: tools/bench/first-run.sh HEAD~10 HEAD
set -euo pipefail
checkout="$(cd "$(dirname "$0")/../.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
unset CARGO_TARGET_DIR

for revision in "$@"; do
    git clone --quiet --no-checkout "$checkout" "$work/clone"
    cd "$work/clone"
    git checkout --quiet "$(git -C "$checkout" rev-parse "$revision")"
    cargo fetch --quiet
    TIMEFORMAT="$revision: %1R s"
    first="$(grep -m 1 '^cargo run' README.md)"
    time FRAC2RS_CACHE="$PWD/cache" sh -c "$first" 2>/dev/null
    cd "$work"
    rm -rf clone
done
