#!/usr/bin/env bash
# Draws docs/gallery/ from examples/gallery/, and docs/figures/ and docs/flora/ from the manual.
set -euo pipefail
cd "$(dirname "$0")/.."

draw() {
    cargo run --release --quiet -- run "examples/gallery/${1%%[-.]*}.frac" -o "docs/gallery/$1" "${@:2}"
}

for still in tree fern flowsnake moore penrose signal laurel pipes sponge willow topiary sunflower \
    oak birch maple lotus shell veil iris seedling stand ivy roots wood; do
    draw "$still.png" --size 800
done
draw seedling-spire.png --size 800 --set spread=0
draw bush.png --size 800
draw bush-flat.png --size 800 --shading flat
draw garden.png --size 1200x800
draw meadow.png --size 1000x660
draw sweep.gif --size 400
draw dive.gif --size 480x300
draw dahlia.gif --size 360 --frames 60 --delay 70
draw sapling.gif --size 360 --frames 73 --delay 60

# Each figure in the manual is drawn from the program that follows it on its page.
scratch="$(mktemp -d)"
trap 'rm -r "$scratch"' EXIT
awk -v folder="$scratch" '
    match($0, /figures\/[^"]+/) { name = substr($0, RSTART + 8, RLENGTH - 8) }
    /^```$/ && file { file = name = "" }
    file { print >file }
    /^```frac$/ && name { file = folder "/" name }
' README.md docs/*.md
for program in "$scratch"/*; do
    cargo run --release --quiet -- run "$program" --size 480 -o "docs/figures/${program##*/}"
done

# Each picture on flora's page is drawn from the call under it.
grep -o "src=\"flora/[^\`]*\`[^\`]*" docs/flora.md | while IFS='`' read -r tag call; do
    picture="${tag#src=\"}"
    echo "use flora; main() { draw($call, 30); }" |
        cargo run --release --quiet -- run - --size 400 -o "docs/${picture%%\"*}"
done
