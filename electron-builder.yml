appId: org.batten.modeler
productName: Batten
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  buildResources: assets/icons
  output: dist

# Every dependency is in the bundles. The worker is the browser host's copy of the core.
files:
  - out/electron/**
  - out/preload/**
  - out/renderer/**
  - '!out/renderer/worker'
  - '!node_modules'
# Outside the archive, users can replace Open CASCADE, as its licence asks.
asarUnpack:
  - out/renderer/wasm/**
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the signature, and Apple silicon runs nothing without one.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: batten
    name: Batten project
    description: Batten project
    mimeType: application/x-batten
    role: Editor
    rank: Owner

win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.graphics-design
  target:
    - target: dmg
      arch: [x64, arm64]

linux:
  target: [AppImage, deb]
  icon: assets/icons/png
  category: Graphics;3DGraphics
  maintainer: The Batten project
  synopsis: Surface modeler
  syncDesktopName: true
