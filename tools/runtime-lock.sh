#!/usr/bin/env bash
# Cuts the workspace's lock file down to the runtime's dependencies, for `frac2rs run --compile`.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cp -r Cargo.lock frac-runtime/{Cargo.toml,build.rs,src} "$scratch"
echo '[workspace]' >>"$scratch/Cargo.toml"
cargo fetch --quiet --manifest-path "$scratch/Cargo.toml"
cp "$scratch/Cargo.lock" frac-transpile/src/bin/frac2rs/cache/runtime.lock
