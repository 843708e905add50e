#!/bin/sh
# Prints all the built-in specs. A family of units that differ little is written once, with the
# lines that only some of them have between `--  only KIND` and `--  end only`.
set -eu
cd "$(dirname "$0")"

without() { sed "/--  only $1/,/--  end only/d"; }

indefinite() {
    without Definite | sed -E -e 's/Ada\.Containers\./&Indefinite_/' \
        -e 's/^(   type (Element|Key)_Type) is/\1 (<>) is/'
}

# $1: the discriminants. $2: their values in the empty container.
bounded() {
    sed -E -e 's/Ada\.Containers\./&Bounded_/' -e "/Empty_/s/\\(State/($2, State/" \
        -e 's/Empty return/Empty (Capacity : Count_Type := 10) return/' \
        -e 's/(Copy \(Source : [A-Za-z]+)\)/\1; Capacity : Count_Type := 0)/' \
        -e "s/type (Vector|List|Map|Set) is/type \\1 ($1) is/"
}

hashed() { without Ordered <keyed.ada | sed 's/Ordered_/Hashed_/'; }
ordered() { without Hashed <keyed.ada; }
unbounded() { without Bounded | sed 's/Bounded_/Unbounded_/'; }
fifo() { without Priority <queues.ada | sed 's/_Priority_Queues/_Synchronized_Queues/'; }

# $1: the prefix. File names and forms stay of type String.
wide() {
    sed -E -e "s/Text_IO/$1&/g" -e "/Name|Form/!s/ (Character|String)/ $1\\1/g" text_io.ada
}

{
    cat ada.ada ada83.ada characters.ada containers.ada files.ada interfaces.ada numerics.ada \
        queues.ada sequences.ada strings.ada system.ada tasking.ada text_io.ada time.ada
    hashed
    ordered
    { cat sequences.ada; hashed; ordered; } | indefinite
    { cat sequences.ada; ordered; } | bounded 'Capacity : Count_Type' 0
    hashed | bounded 'Capacity : Count_Type; Modulus : Hash_Type' '0, 0' |
        sed 's/Count_Type := 0/&; Modulus : Hash_Type := 0/'
    fifo
    { cat queues.ada; fifo; } | unbounded
    wide Wide_
    wide Wide_Wide_
} | sed '/^ *--  /d'
