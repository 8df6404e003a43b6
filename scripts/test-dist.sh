#!/usr/bin/env bash
# Runs the main job from this machine's archive, unpacked outside the checkout.
set -euo pipefail
name=a653verify_$1_$(go env GOOS)_$(go env GOARCH)

(cd dist && sha256sum --check --quiet SHA256SUMS)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
tar -C "$folder" -xzf "dist/$name.tar.gz"
cd "$folder/$name"

[[ $(./a653verify --version) == *"$1" ]]
./a653verify verify testdata/avionics.xml --strict --junit junit.xml --html report.html --json report.json | tail -n 1
xmllint --noout junit.xml
grep -q 'flight controls' report.html
./a653verify audit report.json

status=0
./a653verify verify testdata/avionics.xml --policy even >/dev/null || status=$?
((status == 1))
