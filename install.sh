#!/bin/sh
# Builds the tropical command, which does the rest (see kernel/internal/install).
set -eu

usage() {
	cat <<'END'
Usage: ./install.sh [--prefix DIR] [--private-jupyter | --uninstall]
       ./install.sh --test [CHECK...]
       ./install.sh --wheels DIR [PLATFORM...]

Installs the Jupyter kernel "Go (tropical)" and the command tropical, for you alone.

  --prefix DIR        make one shared, read-only installation under DIR, for JupyterHub
  --private-jupyter   install JupyterLab and Notebook with pip, even if there is a Jupyter
  --uninstall         remove what was installed; notebooks stay
  --test [CHECK...]   install, with the test tools, and run all checks or the named ones
  --wheels DIR        install nothing, and build wheels for pip in DIR: for the named ones
                      of linux-x86_64, linux-arm64, macos-x86_64 and macos-arm64, or for all
END
}

fail() {
	echo "install.sh: $1" >&2
	exit 2
}

choose() {
	[ "$action" = install ] || fail "choose one of --uninstall, --test and --wheels"
	action=$1
}

source=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
action=install
prefix=
private=false
wheels=
names=
while [ $# -gt 0 ]; do
	case $1 in
	--prefix | --prefix=* | --wheels | --wheels=*)
		option=${1%%=*}
		if [ "$1" = "$option" ]; then
			folder=${2-}
			[ $# -lt 2 ] || shift
		else
			folder=${1#*=}
		fi
		case $folder in
		'' | -*) fail "$option needs a folder" ;;
		\~/*) folder=$HOME/${folder#??} ;;
		esac
		if [ "$option" = --prefix ]; then
			prefix=$folder
		else
			choose wheels
			wheels=$folder
		fi
		;;
	--uninstall | --test) choose "${1#--}" ;;
	--private-jupyter) private=true ;;
	-h | --help) usage && exit ;;
	*[!a-z0-9_-]* | -* | '') fail "unknown option $1; see --help" ;;
	*)
		[ "$action" = test ] || [ "$action" = wheels ] || fail "unknown option $1; see --help"
		names="$names $1"
		;;
	esac
	shift
done
[ $private = false ] || [ "$action" = install ] || fail "--private-jupyter does not go with --$action"

command -v go >/dev/null || fail "Go is not on PATH. Install Go 1.26 or later from https://go.dev/dl, and run this again."

if [ "$action" = test ]; then
	[ -z "$prefix" ] || fail "--test does not go with --prefix"
	# shellcheck disable=SC2086 # Each word is the name of a check.
	exec bash "$source/.ci/checks.sh" $names
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

build() {
	GOFLAGS='-buildvcs=false -trimpath' GOWORK=off GO111MODULE=on GOOS='' GOARCH='' go build -C "$source" -o "$scratch/" "$1"
}

if [ "$action" = wheels ]; then
	[ -z "$prefix" ] || fail "--wheels does not go with --prefix"
	build ./kernel/internal/cmd/wheels
	# shellcheck disable=SC2086 # Each word is the name of a platform.
	"$scratch/wheels" "$source" "$wheels" $names
	exit
fi

echo "Building the tropical command. A first installation takes a few minutes."
build ./kernel/cmd/tropical

if [ "$action" = uninstall ]; then
	"$scratch/tropical" uninstall --prefix "$prefix"
else
	"$scratch/tropical" install --prefix "$prefix" --private-jupyter=$private "$source"
fi
