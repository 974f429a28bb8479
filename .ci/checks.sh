#!/usr/bin/env bash
# What "./install.sh --test" runs: it installs the test tools and the kernel, then
# runs the checks that its arguments name, or all. One that fails does not stop the others.
set -euo pipefail
cd "$(dirname "$0")/.."

all_checks=(paper gofmt vet lint shellcheck tests race cross notebooks e2e browser live)
linter=github.com/golangci/golangci-lint/v2/cmd/golangci-lint
linter_version=v2.15.0
python_packages=(jupyter-kernel-test==0.7.0 papermill==2.7.0)
nbgrader_version=0.9.6
quarto_version=1.9.38
debian_packages=(
	python3-venv jupyter-notebook # Notebook 6; the current Jupyter comes from pip
	z3 coinor-cbc chromium firefox-esr fonts-dejavu-core shellcheck poppler-utils graphviz
	texlive-latex-base texlive-xetex texlive-fonts-recommended texlive-plain-generic lmodern pandoc
)
tools=${XDG_CACHE_HOME:-$HOME/.cache}/tropicalnb-test/$linter_version
installation=${XDG_DATA_HOME:-$HOME/.local/share}/tropicalnb
export GOFLAGS=-buildvcs=false GOWORK=off

checks=("${@:-${all_checks[@]}}")
for name in "${checks[@]}"; do
	if [[ " ${all_checks[*]} " != *" $name "* ]]; then
		echo "install.sh: there is no check named $name. The checks are: ${all_checks[*]}" >&2
		exit 2
	fi
done

# Succeeds if one of the named checks is to run.
wanted() {
	local name
	for name; do
		[[ " ${checks[*]} " != *" $name "* ]] || return 0
	done
	return 1
}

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

install_linter() {
	if wanted lint && [ ! -x "$tools/golangci-lint" ]; then
		GOBIN=$tools go install "$linter@$linter_version"
	fi
}

# Quarto's package for pip downloads the program from GitHub, which a build machine may not reach. Conda's holds it.
install_quarto() {
	local folder=$tools/quarto-$quarto_version
	if command -v micromamba >/dev/null; then
		[ -x "$folder/bin/quarto" ] ||
			micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "quarto=$quarto_version"
		rm -f "$tools/bin/quarto"
		printf '#!/usr/bin/env bash\nexec micromamba run --prefix %q quarto "$@"\n' "$folder" >"$tools/bin/quarto"
		chmod +x "$tools/bin/quarto"
	else
		python3 -m venv "$folder"
		"$folder/bin/pip" install --quiet --disable-pip-version-check --no-deps "quarto-cli==$quarto_version"
		ln -sf "$folder/bin/quarto" "$tools/bin"
	fi
}

# Nbgrader gets an environment of its own, as it would add its extensions to the JupyterLab of the browser tests.
install_nbgrader() {
	local folder=$tools/nbgrader-$nbgrader_version
	if [ ! -x "$folder/bin/nbgrader" ]; then
		python3 -m venv "$folder"
		"$folder/bin/pip" install --quiet --disable-pip-version-check "nbgrader==$nbgrader_version"
	fi
	ln -sf "$folder"/bin/{nbgrader,alembic} "$tools/bin" # The first runs the second by name.
}

# Installs the checkout, and gives the later checks its command, its scripts and its Jupyter.
install_kernel() {
	./install.sh --private-jupyter | tee "$tools/install.log"
	"$installation/venv/bin/python3" -m pip install --quiet --disable-pip-version-check "${python_packages[@]}"
	ln -sf "$installation/current/bin/tropical" "$installation"/venv/bin/jupyter{,-lab} "$tools/bin"
	export PATH=$tools/bin:$PATH
	export TROPICAL_ECHARTS=$installation/current/echarts/echarts.min.js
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
	GOOS=linux GOARCH=arm64 go build ./... && GOOS=darwin GOARCH=arm64 go build ./... &&
		GOOS=windows go build ./tropical/... ./plots/... &&
		GOOS=js GOARCH=wasm go vet -trimpath -tags tropicalcell ./kernel/internal/web
}

# Checks the saved outputs, and writes the site in which the check "live" runs the notebooks again.
saved_notebooks() {
	tropical run --check --timeout 10m --html "$tools/site" --live notebooks && export LIVE_SITE=$tools/site
}

live_site() {
	(cd kernel/internal/browsertest && JOBS=2 bash run.sh live/*.test.js)
}

# Runs the packages that have tests with the tag e2e, one at a time, as each starts kernels.
end_to_end() {
	local list='{{.ImportPath}} {{.TestGoFiles}} {{.XTestGoFiles}}' packages
	packages=$(comm -13 <(go list -f "$list" ./... | sort) <(go list -tags e2e -f "$list" ./... | sort) |
		cut -d ' ' -f 1)
	xargs go test -tags e2e -count 1 -p 1 -timeout 40m <<<"$packages"
}

run_check() {
	case $1 in
	paper) paper_results ;;
	gofmt) formatted ;;
	vet) go vet -tags e2e ./... ;;
	lint) "$tools/golangci-lint" run --allow-parallel-runners ./... ;;
	shellcheck) shell_scripts ;;
	tests) go test -count 1 -timeout 20m ./... ;;
	race) go test -race -count 1 -timeout 30m ./tropical/... ;;
	cross) cross_builds ;;
	notebooks) saved_notebooks ;;
	e2e) end_to_end ;;
	browser) bash kernel/internal/browsertest/run.sh ;;
	live) live_site ;;
	esac
}

echo "== Installing the test tools"
mkdir -p "$tools/bin"
install_linter & # It keeps the processors busy while apt-get waits for the network and the disk.
linter_job=$!
install_debian_packages
wait "$linter_job"
if wanted e2e; then
	install_quarto
fi
if wanted e2e live; then
	install_nbgrader
fi
if wanted paper notebooks e2e browser live; then
	install_kernel
fi
echo "== Installed ($SECONDS s)"

passed=0
failed=()
for name in "${checks[@]}"; do
	start=$SECONDS
	printf '\n== %s\n' "$name"
	if run_check "$name" </dev/null; then
		passed=$((passed + 1))
		echo "== ok: $name ($((SECONDS - start)) s)"
	else
		failed+=("$name")
		echo "== FAILED: $name ($((SECONDS - start)) s)"
	fi
done

echo
[ ${#failed[@]} = 0 ] || printf 'FAILED: %s\n' "${failed[@]}"
echo "$passed passed, ${#failed[@]} failed"
[ ${#failed[@]} = 0 ]
