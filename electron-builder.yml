# `npm run package` lays out dist/stage and then builds from this file. See docs/architecture.md.
# The systems know the app by its id, so a new id would lose upgrades and the camera permission.
appId: moshdeck.vj.mixer
productName: Moshdeck
copyright: Copyright © 2026 The Moshdeck contributors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

directories:
  # electron-builder refuses an app that depends on electron, as our npm package must.
  app: dist/stage/app
  output: dist/installers
  buildResources: build

# Its licence lets users replace it.
asarUnpack: dist/pages/p5.js

extraResources:
  - from: LICENSE
    to: LICENSE.txt
  - from: dist/stage/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt
  # Native code cannot be loaded from an archive. Unlike asarUnpack, this keeps the framework's
  # symbolic links out of the archives that a universal build takes apart and merges.
  - from: dist/stage/addon
    to: app.asar.unpacked/dist/addon

mac:
  # The MIDI library has a binary for each processor. Our addon fails the build unless it is for both.
  x64ArchFiles: '**/prebuilds/midi-darwin-*/*'
  target:
    - target: dmg
      arch: universal
  icon: build/icons/icon.icns
  category: public.app-category.video
  hardenedRuntime: true
  # These switch library validation off, or a build with no Developer ID could not load its own frameworks.
  entitlements: build/entitlements.mac.plist
  # Chromium's helper processes are the ones that open the camera and the microphone.
  entitlementsInherit: build/entitlements.mac.plist
  extendInfo:
    NSCameraUsageDescription: Moshdeck shows a camera when you put one on a deck.
    NSMicrophoneUsageDescription: Moshdeck listens to a sound input when you choose one.

dmg:
  writeUpdateInfo: false

win:
  target:
    - target: nsis
      arch: x64
    - target: msi
      arch: x64
    - target: portable
      arch: x64
  icon: build/icons/icon.ico

nsis:
  artifactName: ${productName}-${version}-${os}-${arch}-setup.${ext}
  oneClick: false
  allowToChangeInstallationDirectory: true
  differentialPackage: false

msi:
  perMachine: true
  runAfterFinish: false

portable:
  artifactName: ${productName}-${version}-${os}-${arch}-portable.${ext}

linux:
  # The addon is compiled for the machine that builds, so no processor is named here.
  target: [AppImage, deb]
  icon: build/icons/linux
  executableName: moshdeck
  syncDesktopName: true
  category: AudioVideo;Video
  synopsis: Two-deck VJ mixer
  maintainer: The Moshdeck contributors

deb:
  packageCategory: video
  # electron-builder's own list lacks ALSA and GBM, without which Electron does not start.
  depends:
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
  recommends: [pipewire, wireplumber]
