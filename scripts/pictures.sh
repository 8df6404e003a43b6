#!/usr/bin/env bash
# Retakes the pictures in docs from the pages in out. The plots need an earlier
# `make experiment`.
set -euo pipefail

flags=(--headless --disable-gpu --no-first-run --disable-background-networking --disable-component-update --disable-sync --hide-scrollbars)
((EUID != 0)) || flags+=(--no-sandbox)
shoot() {
  [[ ! -f out/$1.html ]] || chromium "${flags[@]}" --window-size="$2" --screenshot="docs/$1.png" "file://$PWD/out/$1.html"
}
shoot report 1440,900
shoot experiment 1240,1380
