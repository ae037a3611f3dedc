#!/usr/bin/env bash
# Installs the committed source in the ways that users do, deletes it, and draws with what is left.
# It builds everything three times, so CI does not run it.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cd "$work"
export FRAC2RS_CACHE="$work/cache" CARGO_TARGET_DIR="$work/target"

draws() {
    cp "$checkout/examples/curves/koch.frac" .
    "$1/bin/frac2rs" run koch.frac -o "$1.gif"
    "$1/bin/frac2rs" koch.frac -o "$1-project"
    (cd "$1-project" && cargo run --quiet -- -o ../project.gif)
    cmp "$1.gif" project.gif
}

# A cargo home of our own holds the git checkouts, so that they can be deleted too.
home="${CARGO_HOME:-$HOME/.cargo}"
mkdir cargo-home
for shared in registry config.toml config; do
    if [[ -e "$home/$shared" ]]; then ln -s "$home/$shared" cargo-home/; fi
done
export CARGO_HOME="$work/cargo-home"
git clone --quiet "$checkout" source

echo "== a crate that takes the macro and the runtime from git"
cargo new --quiet host
cat >>host/Cargo.toml <<TOML
frac-macro = { git = "file://$work/source" }
frac-runtime = { git = "file://$work/source" }
TOML
echo 'frac_macro::include_frac!("../koch.frac");' >host/src/main.rs
cp "$checkout/examples/curves/koch.frac" .
(cd host && cargo run --quiet -- -o ../host.gif)

echo "== installing from git, and from packages"
cargo install --quiet --debug --git "file://$work/source" frac-transpile --root from-git
(cd source && cargo package --quiet --no-verify -p frac-runtime -p frac-transpile -p frac-macro)
mkdir packages
for crate in target/package/*.crate; do tar -xzf "$crate" -C packages; done
cargo install --quiet --debug --path packages/frac-transpile-* --root from-packages \
    --config "patch.crates-io.frac-runtime.path='$(echo "$work"/packages/frac-runtime-*)'"

rm -rf source packages cargo-home/git
draws from-git
draws from-packages
cmp host.gif from-git.gif
echo "all three work"
