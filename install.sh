#!/bin/sh
# Builds the tropical command, which does the rest (see kernel/internal/install).
set -eu

usage() {
	cat <<'END'
Usage: ./install.sh [--prefix DIR] [--private-jupyter | --uninstall]
       ./install.sh --test [CHECK...]

Installs the Jupyter kernel "Go (tropical)" and the command tropical, for you alone.

  --prefix DIR        make one shared, read-only installation under DIR, for JupyterHub
  --private-jupyter   install JupyterLab and Notebook with pip, even if there is a Jupyter
  --uninstall         remove what was installed; notebooks stay
  --test [CHECK...]   install, with the test tools, and run all checks or the named ones
END
}

fail() {
	echo "install.sh: $1" >&2
	exit 2
}

source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
action=install
prefix=
private=false
checks=
while [ $# -gt 0 ]; do
	case $1 in
	--prefix | --prefix=*)
		if [ "$1" = --prefix ]; then
			prefix=${2-}
			[ $# -lt 2 ] || shift
		else
			prefix=${1#--prefix=}
		fi
		case $prefix in
		'' | -*) fail "--prefix needs a folder" ;;
		\~/*) prefix=$HOME/${prefix#??} ;;
		esac
		;;
	--uninstall | --test)
		[ "$action" = install ] || fail "choose one of --uninstall and --test"
		action=${1#--}
		;;
	--private-jupyter) private=true ;;
	-h | --help) usage && exit ;;
	*[!a-z0-9-]* | -* | '') fail "unknown option $1; see --help" ;;
	*)
		[ "$action" = test ] || fail "unknown option $1; see --help"
		checks="$checks $1"
		;;
	esac
	shift
done
[ $private = false ] || [ "$action" = install ] || fail "--private-jupyter does not go with --$action"

command -v go >/dev/null || fail "Go is not on PATH. Install Go 1.26 or later from https://go.dev/dl, and run this again."

if [ "$action" = test ]; then
	[ -z "$prefix" ] || fail "--test does not go with --prefix"
	# shellcheck disable=SC2086 # Each word is the name of a check.
	exec bash "$source/.ci/checks.sh" $checks
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
echo "Building the tropical command. A first installation takes a few minutes."
GOFLAGS='-buildvcs=false -trimpath' GOWORK=off GO111MODULE=on GOOS='' GOARCH='' go build -C "$source" -o "$scratch/tropical" ./kernel/cmd/tropical

if [ "$action" = uninstall ]; then
	"$scratch/tropical" uninstall --prefix "$prefix"
else
	"$scratch/tropical" install --prefix "$prefix" --private-jupyter=$private "$source"
fi
