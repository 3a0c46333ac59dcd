#!/usr/bin/env bash
# Tests the two promises against this checkout: the released testbenches still pass, and the released vectors replay.
# Arguments go to `cosim run`, such as a filter. It needs the released commit in the git history.
set -euo pipefail
cd "$(dirname "$0")/.."
released=c75c35d8f263b778381249a7501ac54cec50b0f9
cosim=(node "$PWD/bin/cosim.js")
if ! git cat-file -e "$released^{commit}" 2>/dev/null; then
  echo "NOT CHECKED: the released testbenches and vectors. This copy lacks their commit; use a full clone." >&2
  exit 0
fi

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
git archive "$released" testbenches vectors rtl-stubs templates examples/pins-only examples/own-design | tar -x -C "$scratch"
cd "$scratch"

# Vectors hold a design to the model that recorded them, so they replay on the RTL of their release.
"${cosim[@]}" replay vectors --rtl rtl-stubs/rtl.json --max-skipped 0 | grep -v "^ ok "
# One test asserts that RcvEP0SETUP interrupts in host mode, which was a wrong result.
"${cosim[@]}" run --target model --exclude "the endpoints' transactions: each cause" "$@" | grep -v "^ ok "
"${cosim[@]}" run templates/first.test.ts examples/own-design/fifo.test.ts | grep -v "^ ok "
cd examples/pins-only
"${cosim[@]}" run | grep -v "^ ok "
