#!/bin/sh
# Prints the man page, whose commands and options are those of the program's help: man.sh PROGRAM
set -eu
tdn=$1
here=$(dirname "$0")

version=$("$tdn" --version)
commands=$("$tdn" --help | sed -n '/^Commands:$/,/^$/s/^  \([^ ]*\) .*/\1/p')
help=$(for command in $commands; do "$tdn" help "$command"; done)
printf '%s\n' "$help" | awk -v version="$version" -v template="$here/tdn.1.in" -f "$here/man.awk"
