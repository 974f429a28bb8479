#!/usr/bin/env bash
# Type-checks the page scripts, and drives Chromium and Firefox against Jupyter and
# the exported pages. It needs an installation that has JupyterLab 4 and Notebook 7,
# with tropical and jupyter on PATH and TROPICAL_ECHARTS set; and Debian's Notebook 6.
# CHROMIUM, FIREFOX and NOTEBOOK6 may name those programs.
#
# Arguments name the test files to run. Those in live/ run only if they are named, and need
# nbgrader. With SHOTS=DIR, screenshots are kept there. JOBS files run at once.
set -euo pipefail
cd "$(dirname "$0")"

if ! cmp -s package-lock.json node_modules/.installed; then
	npm ci --ignore-scripts --no-audit --no-fund >&2
	cp package-lock.json node_modules/.installed
fi
[ "${1-}" != live/bench.js ] || exec node "$1"

: "${TROPICAL_ECHARTS:?must name echarts.min.js}"
node_modules/.bin/tsc -p .
node_modules/.bin/tsc -p ../live/script
node_modules/.bin/oxlint --deny-warnings --config live/oxlint.json "$(dirname "$PWD")/live/script"
[ $# -gt 0 ] || set -- ./*.test.js
node --test --test-concurrency="${JOBS:-1}" --test-reporter=spec "$@"
