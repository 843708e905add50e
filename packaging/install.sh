#!/bin/sh
# Copies tdn's files below a prefix, or removes just those: install.sh install|uninstall BUILD PREFIX
set -eu
umask 022
action=$1 build=$2 prefix=$3
documents=share/doc/tdn

# Calls its argument with the mode, the source and the target of each file.
each_file() {
    $1 755 "$build/tdn" bin/tdn
    $1 644 "$build/tdn.1" share/man/man1/tdn.1
    $1 644 packaging/completion.bash share/bash-completion/completions/tdn
    for file in schemas/*.json manual/*.xsd; do
        $1 644 "$file" "share/tdn/schemas/${file##*/}"
    done
    for file in README.md LICENSE manual/* examples/*.ad[bs] examples/*.gpr; do
        $1 644 "$file" "$documents/$file"
    done
}

copy() {
    mkdir -p "$prefix/${3%/*}"
    install -m "$1" "$2" "$prefix/$3"
}

remove() {
    rm -f "$prefix/$3"
}

case $action in
install)
    each_file copy
    # The manual links to them, but some systems leave out all that is under share/doc.
    ln -sfn ../../tdn/schemas "$prefix/$documents/schemas"
    ;;
uninstall)
    each_file remove
    rm -f "$prefix/$documents/schemas"
    for folder in $documents/manual $documents/examples $documents share/tdn/schemas share/tdn; do
        [ ! -d "$prefix/$folder" ] || rmdir "$prefix/$folder" || true
    done
    ;;
esac
