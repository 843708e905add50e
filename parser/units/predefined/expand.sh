#!/bin/sh
# Prints all the built-in specs.
set -eu
cd "$(dirname "$0")"
cat ./*.ada
