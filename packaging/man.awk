# Reads the help of every command, and prints `template` with its @WORDS@ filled in. An option that
# all commands describe alike is listed once.

# Text as troff shows it unchanged.
function literal(text,    parts, count, i) {
    count = split(text, parts, "\\")
    for (i = 2; i <= count; i++)
        parts[1] = parts[1] "\\e" parts[i]
    text = parts[1]
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    sub(/^ +/, "", text)
    return (text ~ /^\./ ? "\\&" : "") text "\n"
}

function bold_first_word(text) {
    text = literal(text)
    sub(/[^ \n]+/, "\\fB&\\fR", text)
    return text
}

function print_options(command, are_common,    i, option) {
    for (i = 1; i <= option_count[command]; i++) {
        option = options[command, i]
        if ((takers[option] == command_count) == are_common)
            printf ".TP\n%s", option
    }
}

function print_command(command) {
    printf ".SS %s\n%s.PP\n%s", names[command], usages[command], descriptions[command]
    print_options(command, 0)
    printf ".PP\n.RS 2\n.EX\n%s.EE\n.RE\n", examples[command]
}

/^Usage: tdn / {
    command = ++command_count
    names[command] = $3
    usages[command] = bold_first_word(substr($0, length("Usage: ") + 1))
    part = "description"
    next
}
/^An INPUT / { part = "input"; next }
/^Options:$/ { part = "options"; next }
/^Examples:$/ { part = "examples"; next }
/^$/ { next }

part == "description" { descriptions[command] = descriptions[command] literal($0) }
part == "examples" { examples[command] = examples[command] literal($0) }
part == "options" {
    if (/^  -/) {
        match($0, /^  -[^ ]+( [A-Z][^ ]*)?/)
        options[command, ++option_count[command]] = bold_first_word(substr($0, 1, RLENGTH))
        $0 = substr($0, RLENGTH + 1)
    }
    if (NF)
        options[command, option_count[command]] = options[command, option_count[command]] literal($0)
}

END {
    for (key in options)
        takers[options[key]]++
    while ((getline line < template) > 0) {
        if (line == "@COMMANDS@") {
            for (command = 1; command <= command_count; command++)
                print_command(command)
        } else if (line == "@OPTIONS@") {
            print_options(1, 1)
        } else {
            sub(/@VERSION@/, version, line)
            print line
        }
    }
}
