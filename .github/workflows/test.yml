name: test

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
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v4
        with:
          node-version: 20

      # With MSBuild.exe or Mono on PATH, the tests also run the .NET Framework task.
      - uses: microsoft/setup-msbuild@v2
        if: runner.os == 'Windows'
      - run: sudo apt-get update && sudo apt-get install -y mono-devel
        if: runner.os == 'Linux'

      - run: dotnet test
        if: runner.os != 'Linux'
      - run: bash .ci/run
        if: runner.os == 'Linux'
