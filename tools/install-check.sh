#!/usr/bin/env bash
# Installs the committed source in the ways that users do, deletes it, and tries each command.
# It builds everything three times, so CI does not run it.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cd "$work"
export FRAC2RS_CACHE="$work/cache" CARGO_TARGET_DIR="$work/target"

try_each_command() {
    local frac2rs="$work/$1/bin/frac2rs" server
    cp "$checkout/examples/curves/koch.frac" .
    "$frac2rs" run koch.frac -o "$1.gif"
    "$frac2rs" koch.frac -o "$1-project"
    (cd "$1-project" && cargo run --quiet -- -o ../project.gif)
    cmp "$1.gif" project.gif
    "$frac2rs" run koch.frac --compile -o compiled.gif
    cmp "$1.gif" compiled.gif

    printf 'Axiom: F\nF -> F+F--F+F\nAngle: 60\n' | "$frac2rs" import - >pasted.frac
    "$frac2rs" fmt pasted.frac
    "$frac2rs" fmt --check pasted.frac
    "$frac2rs" check pasted.frac
    [[ "$("$frac2rs" emit pasted.frac)" == *"fn main"* ]]
    [[ "$("$frac2rs" completions bash)" == *preview* ]]
    local hello='{"id":1,"method":"initialize"}'
    [[ "$(printf 'Content-Length: %d\r\n\r\n%s' ${#hello} "$hello" | "$frac2rs" lsp)" == *hoverProvider* ]]

    # These two run until they are stopped.
    timeout 3 "$frac2rs" watch koch.frac -o "$1-watched.gif" || [[ $? == 124 ]]
    cmp "$1.gif" "$1-watched.gif"
    timeout 20 "$frac2rs" preview koch.frac --no-open 2>preview.log &
    server=$!
    sleep 2
    address="$(grep --only-matching 'http://.*' preview.log)"
    curl --silent --fail --noproxy '*' --output served "${address}picture?size=64"
    kill "$server"
    grep --quiet --text PNG served
    "$frac2rs" clean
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
built="$(cd host && cargo tree --prefix none)"
if grep -E '^(lsp-|httparse|clap|serde_derive|syn )' <<<"$built"; then
    echo "the macro should build none of those" >&2
    exit 1
fi

echo "== installing from git, and from packages"
cargo install --quiet --debug --git "file://$work/source" frac-transpile --root from-git
(cd source && cargo package --quiet --no-verify -p frac-runtime -p frac-transpile -p frac-macro)
mkdir packages
for crate in target/package/*.crate; do tar -xzf "$crate" -C packages; done
cargo install --quiet --debug --path packages/frac-transpile-* --root from-packages \
    --config "patch.crates-io.frac-runtime.path='$(echo "$work"/packages/frac-runtime-*)'"

rm -rf source packages cargo-home/git
try_each_command from-git
try_each_command from-packages
cmp host.gif from-git.gif
echo "all three work"
