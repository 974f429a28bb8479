#!/usr/bin/env bash
# Type-checks the page scripts, and drives Chromium and Firefox against Jupyter and
# the exported pages. It needs an installation that has JupyterLab 4 and Notebook 7,
# with tropical and jupyter on PATH and TROPICAL_ECHARTS set; and Debian's Notebook 6.
# CHROMIUM, FIREFOX and NOTEBOOK6 may name those programs.
#
# Arguments name the test files to run. With SHOTS=DIR, screenshots are kept there.
set -euo pipefail
cd "$(dirname "$0")"

: "${TROPICAL_ECHARTS:?must name echarts.min.js}"
if ! cmp -s package-lock.json node_modules/.installed; then
	npm ci --ignore-scripts --no-audit --no-fund
	cp package-lock.json node_modules/.installed
fi
node_modules/.bin/tsc -p .
[ $# -gt 0 ] || set -- ./*.test.js
node --test --test-concurrency=1 --test-reporter=spec "$@"
