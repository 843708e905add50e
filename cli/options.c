/* Reads the command line. Options and inputs may come in any order, a value may be the next word
 * or be attached (`--std=95`, `-Ilib`), and `--` ends the options. */
#include "cli/options.h"

#include "cli/choice.h"
#include "cli/option_table.h"

#include <string.h>

static uint32_t find_option(Reader *reader, const char *name) {
    const char *names[OPTION_COUNT];
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        names[id] = takes_option(reader->command, id) ? option_table[id].name : NULL;
        if (!takes_option(reader->command, id) && strcmp(name, option_table[id].name) == 0) {
            report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "'tdn %s' takes no %s",
                   reader->command->name, name);
            return NONE;
        }
    }
    return choose("option", name, names, OPTION_COUNT, reader->diagnostics);
}

/* Reads the option at `*words`, and leaves that at its last word. */
static bool read_option(Reader *reader, char *const **words, Arena *arena) {
    const char *word = strcmp(**words, "-h") == 0 ? "--help" : **words;
    size_t length = strchr("IPXo", word[1]) ? 2 : strcspn(word, "=");
    const char *name = arena_string(arena, word, length);
    uint32_t id = find_option(reader, name);
    if (id == NONE)
        return false;

    const Option *option = &option_table[id];
    const char *value = word[length] ? word + length + (word[length] == '=') : NULL;
    if (option->value && !value && (*words)[1] && strncmp((*words)[1], "--", 2) != 0)
        value = *++*words;
    const char *fault = NULL;
    if (!option->value && value)
        fault = "takes no value";
    else if (option->value && (!value || !*value))
        fault = arena_format(arena, "needs a value: %s %s", name, option->value);
    else if (option->value && !option->repeats && has_option(reader->options, id))
        fault = "is given twice";
    if (fault) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "%s %s", name, fault);
        return false;
    }
    bool is_read = !option->read || option->read(reader, value);
    reader->options->given |= (OptionSet)1 << id;
    return is_read;
}

static bool read_words(Reader *reader, char *const *words) {
    Arena arena = {0};
    bool is_read = true, options_ended = false;
    for (; is_read && *words; words++) {
        if (options_ended && reader->command->runs_program)
            PUSH(&reader->options->arguments, *words);
        else if (options_ended || (*words)[0] != '-' || !(*words)[1])
            PUSH(&reader->options->library.inputs, *words);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else
            is_read = read_option(reader, &words, &arena);
    }
    arena_free(&arena);
    return is_read;
}

static bool pick_format_by_extension(Reader *reader) {
    const char *path = reader->options->output;
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (reader->command->runs_program)
        return true;
    if (has_option(reader->options, OPTION_FORMAT) || !dot || !dot[1] || strchr(dot, '/'))
        return true;
    Format format = format_of_extension(dot + 1);
    if (format == FORMAT_COUNT || !offers_format(reader->command, format)) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "'tdn %s' writes no '%s' files; choose another name, or give --format",
               reader->command->name, dot);
        return false;
    }
    reader->options->format = format;
    return true;
}

static bool is_complete(const Reader *reader) {
    const Options *options = reader->options;
    const char *command = reader->command->name;
    const char *extra = has_option(options, OPTION_NO_RUNTIME)
                            ? option_table[OPTION_NO_RUNTIME].name
                            : program_option(options);
    if (reader->is_in_shell && (extra || options->library.inputs.count)) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the shell has its program already, so '%s' has no place here",
               extra ? extra : options->library.inputs.items[0]);
        return false;
    }
    if (!reader->is_in_shell && !options->library.inputs.count && !options->library.project) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "no input; give an Ada file, a folder or -P FILE.gpr (see 'tdn %s --help')",
               command);
        return false;
    }
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (reader->command->required >> id & 1 && !has_option(options, id)) {
            report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "'tdn %s' needs %s %s", command,
                   option_table[id].name, option_table[id].value);
            return false;
        }
    }
    return true;
}

bool options_parse(Options *options, const Command *command, char *const *words, bool is_in_shell,
                   Diagnostics *diagnostics) {
    *options = (Options){
        .depth = NONE, .sample = NONE, .max_states = DEFAULT_MAX_STATES, .edges = ALL_EDGE_KINDS};
    Reader reader = {options, command, is_in_shell, diagnostics};
    if (!read_words(&reader, words))
        return false;
    options->library.no_runtime = has_option(options, OPTION_NO_RUNTIME);
    options->library.keeps_going = has_option(options, OPTION_KEEP_GOING);
    return has_option(options, OPTION_HELP) ||
           (is_complete(&reader) && pick_format_by_extension(&reader));
}

const char *option_name(OptionId id) { return option_table[id].name; }

const char *program_option(const Options *options) {
    for (OptionId id = OPTION_INCLUDE; id <= OPTION_KEEP_GOING; id++)
        if (has_option(options, id))
            return option_table[id].name;
    return NULL;
}

void options_free(Options *options) {
    VECTOR_FREE(&options->library.inputs);
    VECTOR_FREE(&options->library.includes);
    VECTOR_FREE(&options->library.externals);
    VECTOR_FREE(&options->places);
    VECTOR_FREE(&options->tasks);
    VECTOR_FREE(&options->settings);
    VECTOR_FREE(&options->arguments);
}
