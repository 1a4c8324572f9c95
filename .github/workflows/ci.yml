name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      # Each new clippy has new lints, so the toolchain changes only when this line does.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt && rustup default 1.95.0
      # Chromium's sandbox needs user namespaces, which Ubuntu denies by default.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: fuzz-finds-check
          path: fuzz/artifacts
          if-no-files-found: ignore

  platforms:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest, ubuntu-24.04-arm]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: cargo test --locked

  webassembly:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo build --locked --target wasm32-unknown-unknown -p lzwdr
      # This target has no standard library.
      - run: rustup target add thumbv7em-none-eabi
      - run: cargo build --locked --target thumbv7em-none-eabi -p lzwdr-image

  minimum-rust:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - run: |
          version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$version" --profile minimal
          cargo "+$version" check --locked --all-targets

  public-interface:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      # The commit of the last release.
      RELEASE: "3666635"
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - run: cargo install cargo-semver-checks --locked
      # These are the libraries that the last release had.
      - run: cargo semver-checks -p lzwdr -p lzwdr-core -p lzwdr-dict-hash -p lzwdr-dict-trie --all-features --baseline-rev "$RELEASE"
