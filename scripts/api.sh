#!/usr/bin/env bash
# Fails if the Go API is incompatible with that of a released commit.
set -euo pipefail
apidiff=$(realpath "$1")
shift
module=$(go list -m)
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

for release in "$@"; do
  if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "the release $release is not in this clone; fetch its history with: git fetch --unshallow" >&2
    exit 2
  fi
  mkdir "$folder/$release"
  git archive "$release" | tar -x -C "$folder/$release"
  (cd "$folder/$release" && "$apidiff" -m -w "$folder/$release.api" "$module")

  # apidiff exits 0 whatever it finds, and names internal packages on standard error.
  changes=$("$apidiff" -m -incompatible "$folder/$release.api" "$module" 2>"$folder/log") || {
    cat "$folder/log" >&2
    exit 2
  }
  if [[ -n $changes ]]; then
    printf 'incompatible with the release %s:\n%s\n' "$release" "$changes" >&2
    exit 1
  fi
  echo "compatible with the release $release"
done
