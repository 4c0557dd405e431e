# A tag such as v0.1.0 makes a draft release. Started by hand on a branch, it only builds the installers.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-latest
    container: node:24-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - name: Check that the tag is the version in package.json
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: .ci/run

  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: macos-latest
          - os: windows-latest
          # The addon asks for the C library that it was built with, so an older system serves more users.
          - os: ubuntu-latest
            container: node:24-bookworm
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - if: runner.os == 'Linux'
        run: apt-get update && apt-get install -y --no-install-recommends cmake libpipewire-0.3-dev
      - run: npm ci
      - run: node build/addon.mjs
      - run: npm run package -- --homepage "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        # Every secret is optional, and each system sees only its own.
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WINDOWS_CERTIFICATE_PASSWORD || '' }}
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ runner.os }}
          path: |
            dist/installers/Moshdeck-*
            dist/installers/SHA256SUMS
          if-no-files-found: error

  release:
    needs: package
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: built
      - name: Gather the installers under one list of checksums
        run: |
          mkdir release
          mv built/*/Moshdeck-* release/
          cat built/*/SHA256SUMS > release/SHA256SUMS
          cd release && sha256sum --check --strict SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
