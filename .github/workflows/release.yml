# Tests, builds and tries the installers on each real system. A tag such as v2.0.0 also drafts the release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

concurrency:
  group: release-${{ github.ref }}
  cancel-in-progress: false

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The oldest Ubuntu that is not deprecated, since a Linux build needs the C library of the machine that made it.
        os: [windows-2025, macos-15, ubuntu-24.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    defaults:
      run:
        shell: bash
    env:
      PYTHONUTF8: "1"
      SIGNS_MACOS: ${{ secrets.MACOS_CERTIFICATE != '' }}
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - uses: actions/setup-python@a309ff8b426b58ec0e2a45f0f869d46889d02405 # v6.2.0
        with:
          python-version: "3.11"

      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(python -c 'import engine; print(engine.VERSION)')"

      - name: Install Qt's libraries
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb xauth openbox xdotool imagemagick fonts-noto-cjk fonts-liberation \
            libegl1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 shared-mime-info
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --no-progress -y

      - run: python dev.py test

      - name: Set up signing on Windows
        if: runner.os == 'Windows' && vars.WINDOWS_SIGN_SETUP != ''
        shell: pwsh
        env:
          SETUP: ${{ vars.WINDOWS_SIGN_SETUP }}
        run: Invoke-Expression $env:SETUP
      - name: Load the macOS certificate
        if: runner.os == 'macOS' && env.SIGNS_MACOS == 'true'
        env:
          CERTIFICATE: ${{ secrets.MACOS_CERTIFICATE }}
          PASSWORD: ${{ secrets.MACOS_CERTIFICATE_PASSWORD }}
          IDENTITY: ${{ vars.MACOS_SIGN_IDENTITY }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_TEAM: ${{ secrets.APPLE_TEAM }}
          APPLE_PASSWORD: ${{ secrets.APPLE_PASSWORD }}
        run: |
          base64 --decode <<< "$CERTIFICATE" > "$RUNNER_TEMP/certificate.p12"
          security create-keychain -p "$PASSWORD" build.keychain
          security default-keychain -s build.keychain
          security set-keychain-settings -t 7200 build.keychain
          security unlock-keychain -p "$PASSWORD" build.keychain
          security import "$RUNNER_TEMP/certificate.p12" -k build.keychain -P "$PASSWORD" -T /usr/bin/codesign
          security set-key-partition-list -S apple-tool:,apple: -s -k "$PASSWORD" build.keychain
          xcrun notarytool store-credentials wildyield --apple-id "$APPLE_ID" --team-id "$APPLE_TEAM" --password "$APPLE_PASSWORD"
          printf '%s\n' "MACOS_SIGN_IDENTITY=$IDENTITY" "MACOS_NOTARY_PROFILE=wildyield" >> "$GITHUB_ENV"

      - run: python dev.py package
        env:
          WINDOWS_SIGN_COMMAND: ${{ runner.os == 'Windows' && secrets.WINDOWS_SIGN_COMMAND || '' }}

      - name: Install and try on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $ways = @{ "/S" = "$env:LOCALAPPDATA\Programs\WildYield"; "/S /ALLUSERS" = "$env:ProgramFiles\WildYield" }
          foreach ($options in $ways.Keys) {
            $folder = $ways[$options]
            Start-Process (Get-Item dist\*-windows.exe).FullName $options -Wait
            .venv\Scripts\python.exe packaging\trial.py "$folder\wildyield.exe"
            if ($LASTEXITCODE) { exit $LASTEXITCODE }
            Start-Process "$folder\Uninstall WildYield.exe" /S -Wait
            if (Test-Path "$folder\wildyield.exe") { exit 1 }
          }
      - name: Mount and try on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach dist/*.dmg -mountpoint "$RUNNER_TEMP/image"
          .venv/bin/python packaging/trial.py "$RUNNER_TEMP/image/WildYield.app/Contents/MacOS/wildyield"
      - name: Install and try on Linux
        if: runner.os == 'Linux'
        run: sudo .venv/bin/python packaging/linux_test.py

      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: installers-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.zip
            dist/*.dmg
            dist/*.deb
            dist/*.tar.xz
          if-no-files-found: error
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        if: always()
        with:
          name: screenshots-${{ runner.os }}
          path: |
            build/trial
            dist/linux-test-deb

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: installers-*
          merge-multiple: true
      - run: sha256sum -- * > "$RUNNER_TEMP/SHA256SUMS" && mv "$RUNNER_TEMP/SHA256SUMS" .
      - run: gh release create "$GITHUB_REF_NAME" ./* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
