# Builds the native tool on each system, tests the commands through it, and for a tag drafts a release with all the packages.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  system:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest C library on offer, so that the binary runs on later ones, and no need for AVX2.
          - { os: ubuntu-22.04, rid: linux-x64, options: "-p:IlcInstructionSet=x86-64-v2" }
          - { os: windows-latest, rid: win-x64 }
          - { os: macos-latest, rid: osx-arm64 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Pack and install
        run: |
          dotnet pack -o artifacts -p:NativeTool=true ${{ matrix.options }}
          dotnet tool install Anbima.IndexDsl.Cli --tool-path artifacts/tool --source artifacts
      - name: Test
        run: dotnet test -c Release
      - name: Test the installed binary
        env:
          RID: ${{ matrix.rid }}
        run: |
          binary="$(find "$PWD/artifacts/tool" -type f -path "*/$RID/*" \( -name indexdsl -o -name indexdsl.exe \))"
          [ "$RUNNER_OS" != Windows ] || binary="$(cygpath -w "$binary")"
          .ci/commands "$binary"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.rid }}
          path: artifacts/*.nupkg
          if-no-files-found: error

  release:
    needs: system
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v4
        with:
          path: artifacts/built
      - name: Point to every system's package
        run: |
          mkdir artifacts/release
          cp artifacts/built/linux-x64/* artifacts/built/*/*.{win-x64,osx-arm64}.*.nupkg artifacts/release
          rm artifacts/release/Anbima.IndexDsl.Cli.[0-9]*.nupkg
          dotnet build src/Anbima.IndexDsl.Cli -c Release
          .ci/pointer artifacts/release "linux-x64;win-x64;osx-arm64;any"
          dotnet tool install Anbima.IndexDsl.Cli --tool-path artifacts/tool --source artifacts/release
          artifacts/tool/indexdsl test
      - name: Draft the release
        if: github.ref_type == 'tag'
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          test -f "artifacts/release/Anbima.IndexDsl.Cli.${GITHUB_REF_NAME#v}.nupkg"
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes artifacts/release/*.nupkg
