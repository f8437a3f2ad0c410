name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  debian:
    name: All checks, on Debian 12
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 90
    steps:
      # Without git the checkout is no repository, and the checks list their files with it.
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  windows:
    name: The Windows installer, with MSYS2
    runs-on: windows-latest
    timeout-minutes: 90
    steps:
      # Some tests compare files byte for byte.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: >-
            gcc:p cmake:p ninja:p pkgconf:p nsis:p qt6-base:p qt6-charts:p qt6-svg:p
            tbb:p highway:p libzip:p uchardet:p glpk:p boost:p
      - run: installer/windows/build /ucrt64
        shell: msys2 {0}
      - uses: actions/upload-artifact@v4
        with:
          name: daha-sequencer-win64
          path: |
            build/windows/*.exe
            build/windows/*.zip
          if-no-files-found: error
