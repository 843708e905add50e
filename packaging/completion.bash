# shellcheck shell=bash
# Bash completion for tdn. It asks the program for its commands, its options and their values.

# Adds the remaining arguments that begin like the first.
_tdn_offer() {
    local start=$1 word
    shift
    for word; do
        [[ $word == "$start"* ]] && COMPREPLY+=("$word")
    done
    return 0
}

# Completes the value of an option: _tdn_value PROGRAM COMMAND OPTION NAME_OF_VALUE START
_tdn_value() {
    local program=$1 command=$2 option=$3 value=$4 start=$5 answer choices
    case $value in
    DIR) compopt -o dirnames 2>/dev/null ;;
    FILE* | PLACE | TRACE) compopt -o default 2>/dev/null ;;
    *)
        # A word that is like none of the choices draws the list of them.
        answer=$("$program" "$command" "$option" '?' --help 2>&1 >/dev/null)
        [[ $answer == *'; choose from '* ]] || return 0
        answer=${answer%%, or *}
        IFS=', ' read -ra choices <<<"${answer#*; choose from }"
        _tdn_offer "$start" "${choices[@]/#/${start%"${start##*,}"}}"
        ;;
    esac
    return 0
}

_tdn() {
    local program=${1/#\~\//$HOME/} start=$2 command=${COMP_WORDS[1]} before=$3 words
    COMPREPLY=()
    if ((COMP_CWORD == 1)) || [[ $COMP_CWORD == 2 && $command == help ]]; then
        mapfile -t words < <("$program" --help 2>/dev/null |
            sed -n '/^Commands:$/,/^$/s/^  \([^ ]*\) .*/\1/p')
        ((COMP_CWORD == 1)) && words+=(help --help --version)
        _tdn_offer "$start" "${words[@]}"
        return
    fi

    # Bash makes three words of --format=json.
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}
    local option value
    words=()
    while IFS=' ' read -r option value; do
        if [[ $option == "$before" && $value ]]; then
            _tdn_value "$program" "$command" "$option" "$value" "$start"
            return
        fi
        words+=("$option")
    done < <("$program" help "$command" 2>/dev/null |
        sed -En 's/^  (-[^ ]+( [A-Z][^ ]*)?).*/\1/p')

    if [[ $start == -* && " ${COMP_WORDS[*]:0:COMP_CWORD} " != *' -- '* ]]; then
        _tdn_offer "$start" "${words[@]}"
    else
        compopt -o default 2>/dev/null
    fi
    return 0
}

complete -F _tdn tdn
