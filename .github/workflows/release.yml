name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          # With musl, the binary runs on any Linux, whatever its C library.
          - { os: ubuntu-latest, target: x86_64-unknown-linux-musl }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-latest, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup default 1.95 && rustup target add "$TARGET"
      - run: cargo install --locked --path frac-transpile --target "$TARGET" --root staged
      - name: Pack it with its licences and examples
        run: |
          mv staged/bin "frac2rs-$TARGET"
          cp -r LICENSE-* examples/curves examples/gallery "frac2rs-$TARGET"
          tar -czf "frac2rs-$TARGET.tar.gz" "frac2rs-$TARGET"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.target }}
          path: frac2rs-*.tar.gz

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes frac2rs-*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
