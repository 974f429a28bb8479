#!/usr/bin/env bash
# What "./install.sh --test" runs: it installs the test tools and the kernel, then
# runs every check. A check that fails does not stop the later ones.
set -euo pipefail
cd "$(dirname "$0")/.."

linter=github.com/golangci/golangci-lint/v2/cmd/golangci-lint
linter_version=v2.15.0
debian_packages=(
	jupyter-notebook jupyter-nbconvert jupyter-client python3-nbclient python3-jupyter-kernel-test jupyterhub
	z3 coinor-cbc chromium fonts-dejavu-core shellcheck texlive-latex-base poppler-utils
)
tools=${XDG_CACHE_HOME:-$HOME/.cache}/tropicalnb-test/$linter_version
export GOFLAGS=-buildvcs=false GOWORK=off

install_debian_packages() {
	if ! command -v apt-get >/dev/null; then
		echo "There is no apt-get. The checks need the likes of: ${debian_packages[*]}"
		return
	fi
	command -v npm >/dev/null || debian_packages+=(npm)
	command -v gcc >/dev/null || debian_packages+=(gcc libc6-dev) # for the race detector
	local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
	for package in "${debian_packages[@]}"; do
		[ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	[ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
	echo "Installing with apt-get: ${missing[*]}"
	"${apt[@]}" update || echo "Some package lists could not be updated."
	"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# Gives the later checks the installed command and its scripts, as a user has them.
use_installation() {
	local current=${XDG_DATA_HOME:-$HOME/.local/share}/tropicalnb/current
	mkdir -p "$tools/bin"
	ln -sf "$current/bin/tropical" "$tools/bin/tropical"
	export PATH=$tools/bin:$PATH
	export TROPICAL_ECHARTS=$current/echarts/echarts.min.js
}

paper_results() {
	local result
	for result in "infeasible" "0 at (−2, 2)" "−4 at (2, 1, −∞)" "5 at (2, 2)"; do
		grep -F "      $result" "$tools/install.log" || { echo "The installer did not report $result." && return 1; }
	done
}

formatted() {
	local files
	files=$(gofmt -l kernel plots tropical)
	[ -z "$files" ] || { echo "gofmt would change: $files" && false; }
}

shell_scripts() {
	find . -name node_modules -prune -o -type f \( -name '*.sh' -o -path ./.ci/run \) -exec shellcheck {} +
}

cross_builds() {
	GOOS=linux GOARCH=arm64 go build ./... && GOOS=darwin GOARCH=arm64 go build ./...
}

# Runs the packages that have tests with the tag e2e, one at a time, as each starts kernels.
end_to_end() {
	local list='{{.ImportPath}} {{.TestGoFiles}} {{.XTestGoFiles}}' packages
	packages=$(comm -13 <(go list -f "$list" ./... | sort) <(go list -tags e2e -f "$list" ./... | sort) | cut -d ' ' -f 1)
	xargs go test -tags e2e -count 1 -p 1 -timeout 40m <<<"$packages"
}

passed=0
failed=()
check() {
	local name=$1 start=$SECONDS
	shift
	printf '\n== %s\n' "$name"
	if "$@" </dev/null; then
		passed=$((passed + 1))
		echo "== ok: $name ($((SECONDS - start)) s)"
	else
		failed+=("$name")
		echo "== FAILED: $name ($((SECONDS - start)) s)"
	fi
}

echo "== Installing the test tools"
install_debian_packages
[ -x "$tools/golangci-lint" ] || GOBIN=$tools go install "$linter@$linter_version"
./install.sh | tee "$tools/install.log"
use_installation

check "the paper's results" paper_results
check gofmt formatted
check "go vet" go vet -tags e2e ./...
check golangci-lint "$tools/golangci-lint" run --allow-parallel-runners ./...
check shellcheck shell_scripts
check tests go test -count 1 -timeout 20m ./...
check "race detector" go test -race -count 1 -timeout 30m ./tropical/...
check "builds for arm64 and macOS" cross_builds
check "saved notebooks" tropical run --check --timeout 10m notebooks
check "end-to-end tests" end_to_end
check "browser tests" bash kernel/internal/browsertest/run.sh

echo
[ ${#failed[@]} = 0 ] || printf 'FAILED: %s\n' "${failed[@]}"
echo "$passed passed, ${#failed[@]} failed"
[ ${#failed[@]} = 0 ]
