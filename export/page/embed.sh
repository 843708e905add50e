#!/bin/sh
# Prints page.html as two C strings, with the style sheets and scripts in it.
#
# The scripts are modules, so that they can be checked one by one. Here they lose their imports and
# exports and become one, with main.js last.
set -eu
cd "$(dirname "$0")"
export LC_ALL=C

scripts() {
    for script in script/*.js; do
        [ "$script" = script/main.js ] || cat "$script"
    done | cat - script/main.js | sed -e '/^import .*;$/d' -e 's/^export //'
}

echo '#include "export/page/assets.h"'
echo 'const char page_before_data[] ='
while IFS= read -r line; do
    case $line in
    @STYLE@) cat style/*.css ;;
    @SCRIPT@) scripts ;;
    *) printf '%s\n' "$line" ;;
    esac
done <page.html | sed -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' \
    -e 's/^"@DATA@.*/; const char page_after_data[] =/'
echo ';'
