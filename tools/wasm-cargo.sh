#!/usr/bin/env bash
# Runs cargo for wasm32-unknown-unknown, with its products in target/wasm: tools/wasm-cargo.sh build -p NAME
# Where rustup cannot add that target, a toolchain that has it is installed from conda-forge.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
toolchain="${XDG_CACHE_HOME:-$HOME/.cache}/frac-wasm-toolchain"

has_target() { [[ -d "$(rustc --print target-libdir --target $target)" ]]; }

if ! has_target && [[ ! -d "$toolchain" ]] && ! rustup target add $target 2>/dev/null; then
    if ! command -v micromamba >/dev/null; then
        echo "rustup cannot add $target, and there is no micromamba to install it with" >&2
        exit 1
    fi
    micromamba create --quiet --yes --prefix "$toolchain" --channel conda-forge rust=1.96.0 rust-std-$target=1.96.0
fi
has_target || PATH="$toolchain/bin:$PATH"
exec cargo "$1" --target $target --target-dir target/wasm "${@:2}"
