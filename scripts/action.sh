#!/usr/bin/env bash
# The step of action.yml. Inputs arrive in the environment, so none is ever
# read as shell code.
set -euo pipefail

binary="${RUNNER_TEMP:-$(mktemp -d)}/a653verify"
go -C "$GITHUB_ACTION_PATH" build -o "$binary" ./cmd/a653verify

flags=(--github)
switch() {
  case "$2" in
    true) flags+=("--$1") ;;
    false) ;;
    *) echo "a653verify: the input $1 must be true or false" >&2; exit 2 ;;
  esac
}
switch strict "${INPUT_STRICT:-false}"
switch structure-only "${INPUT_STRUCTURE_ONLY:-false}"
[[ -z "${INPUT_BASELINE:-}" ]] || flags+=("--baseline=$INPUT_BASELINE")
[[ -z "${INPUT_TIMING:-}" ]] || flags+=("--timing=$INPUT_TIMING")
report() {
  [[ -n "$2" ]] || return 0
  mkdir -p -- "$(dirname -- "$2")"
  flags+=("--$1=$2")
}
report junit "${INPUT_JUNIT:-}"
report html "${INPUT_HTML:-}"
report json "${INPUT_JSON:-}"
report sarif "${INPUT_SARIF:-}"

shopt -s globstar 2>/dev/null || true # bash 3 on macOS has none
modules=()
while IFS= read -r pattern; do
  pattern=${pattern%$'\r'}
  [[ -n "$pattern" ]] || continue
  before=${#modules[@]}
  while IFS= read -r path; do
    [[ "$path" == *.timing.xml ]] || modules+=("$path")
  done < <(compgen -G "$pattern" | LC_ALL=C sort)
  # A pattern that matches nothing is handed on, so that it fails the gate.
  ((${#modules[@]} > before)) || modules+=("$pattern")
done <<<"${INPUT_MODULES:-}"

exec "$binary" verify "${flags[@]}" -- ${modules[@]+"${modules[@]}"}
