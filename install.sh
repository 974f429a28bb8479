#!/bin/sh
# Builds the tropical command, which does the rest (see kernel/internal/install).
set -eu

usage() {
	cat <<'END'
Usage: ./install.sh [--prefix DIR] [--uninstall]
       ./install.sh --test

Installs the Jupyter kernel "Go (tropical)" and the command tropical, for you alone.

  --prefix DIR   make one shared, read-only installation under DIR, for JupyterHub
  --uninstall    remove what was installed; notebooks stay
  --test         install, with the test tools from Debian, and run all checks
END
}

fail() {
	echo "install.sh: $1" >&2
	exit 2
}

source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
action=install
prefix=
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
	-h | --help) usage && exit ;;
	*) fail "unknown option $1; see --help" ;;
	esac
	shift
done

command -v go >/dev/null || fail "Go is not on PATH. Install Go 1.26 or later from https://go.dev/dl, and run this again."

if [ "$action" = test ]; then
	[ -z "$prefix" ] || fail "--test does not go with --prefix"
	exec bash "$source/.ci/checks.sh"
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
echo "Building the tropical command. A first installation takes a few minutes."
GOFLAGS=-buildvcs=false GOWORK=off GO111MODULE=on GOOS='' GOARCH='' go build -C "$source" -o "$scratch/tropical" ./kernel/cmd/tropical

if [ "$action" = uninstall ]; then
	"$scratch/tropical" uninstall --prefix "$prefix"
else
	"$scratch/tropical" install --prefix "$prefix" "$source"
fi
