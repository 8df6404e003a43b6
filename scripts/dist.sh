#!/usr/bin/env bash
# Builds an archive with a static binary for each OS/ARCH, and their checksums.
set -euo pipefail
version=$1 ldflags=$2
shift 2

rm -rf dist
for platform in "$@"; do
  os=${platform%/*} arch=${platform#*/}
  name=a653verify_${version}_${os}_$arch
  mkdir -p "dist/$name/testdata"
  CGO_ENABLED=0 GOOS=$os GOARCH=$arch go build -trimpath -ldflags "-s -w $ldflags" -o "dist/$name/" ./cmd/a653verify
  cp -R README.md docs "dist/$name/"
  cp testdata/*.xml "dist/$name/testdata/"
  if [[ $os == windows ]]; then
    (cd dist && zip -qr "$name.zip" "$name")
  else
    tar -C dist -czf "dist/$name.tar.gz" "$name"
  fi
  rm -r "dist/${name:?}"
done

cd dist
if command -v sha256sum >/dev/null; then
  sha256sum -- a653verify_* >SHA256SUMS
else
  shasum -a 256 -- a653verify_* >SHA256SUMS
fi
