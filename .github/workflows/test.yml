# Checked by actionlint in `.ci/targets`. It has not run on GitHub.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      # The tests compare stored files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - run: rustup toolchain install stable --profile minimal --component clippy
      - run: cargo +stable clippy --all-features --all-targets -- -D warnings
      - run: cargo +stable test --all-features
      - run: cargo +stable check --no-default-features
