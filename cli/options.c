/* Reads the command line. Options and inputs may come in any order, a value may be the next word
 * or be attached (`--std=95`, `-Ilib`), and `--` ends the options. */
#include "cli/options.h"

#include "base/memory.h"
#include "cli/choice.h"
#include "cli/command.h"
#include "export/edge_style.h"
#include "taskdep/deadlock/search.h"

#include <string.h>

typedef struct {
    Options *options;
    const Command *command;
    bool is_in_shell;
    Diagnostics *diagnostics;
} Reader;

/* ---- Values ---- */

static bool read_place(Reader *reader, const char *value) {
    PUSH(&reader->options->places, value);
    return true;
}

static bool read_goal(Reader *reader, const char *value) {
    reader->options->goal = value;
    return true;
}

static bool read_task(Reader *reader, const char *value) {
    PUSH(&reader->options->tasks, value);
    return true;
}

static bool read_include(Reader *reader, const char *value) {
    PUSH(&reader->options->library.includes, value);
    return true;
}

static bool read_project(Reader *reader, const char *value) {
    reader->options->library.project = value;
    return true;
}

static bool read_main(Reader *reader, const char *value) {
    reader->options->library.main = value;
    return true;
}

static bool read_output(Reader *reader, const char *value) {
    reader->options->output = strcmp(value, "-") == 0 ? NULL : value;
    return true;
}

static bool read_emit(Reader *reader, const char *value) {
    reader->options->emit = value;
    return true;
}

static bool read_trace(Reader *reader, const char *value) {
    reader->options->trace = value;
    return true;
}

static bool read_method(Reader *reader, const char *value) {
    uint32_t choice = choose("method", value, method_names, METHOD_COUNT, reader->diagnostics);
    if (choice != NONE)
        reader->options->method = choice;
    return choice != NONE;
}

static bool read_timeout(Reader *reader, const char *value) {
    char *end = NULL;
    reader->options->timeout = strtod(value, &end);
    if (!value[strspn(value, "0123456789.")] && !*end && reader->options->timeout > 0)
        return true;
    report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
           "--timeout needs a number of seconds above 0, not '%s'", value);
    return false;
}

static bool read_external(Reader *reader, const char *value) {
    if (value[0] == '=' || !strchr(value, '=')) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "-X needs NAME=VALUE, not '%s'",
               value);
        return false;
    }
    PUSH(&reader->options->library.externals, value);
    return true;
}

static bool read_setting(Reader *reader, const char *value) {
    if (value[0] == '=' || !strchr(value, '=')) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "--set needs VARIABLE=VALUE, not '%s'",
               value);
        return false;
    }
    PUSH(&reader->options->settings, value);
    return true;
}

/* A number too large to hold is as good as no limit. */
static bool read_count(Reader *reader, const char *option, const char *value, uint32_t *count) {
    if (value[strspn(value, "0123456789")]) {
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "%s needs a whole number of 0 or more, not '%s'", option, value);
        return false;
    }
    unsigned long long number = strtoull(value, NULL, 10);
    *count = number < NONE ? (uint32_t)number : NONE - 1;
    return true;
}

static bool read_depth(Reader *reader, const char *value) {
    return read_count(reader, "--depth", value, &reader->options->depth);
}

static bool read_max_states(Reader *reader, const char *value) {
    return read_count(reader, "--max-states", value, &reader->options->max_states);
}

static bool read_sample(Reader *reader, const char *value) {
    return read_count(reader, "--sample", value, &reader->options->sample);
}

static bool read_merge(Reader *reader, const char *value) {
    return read_count(reader, "--merge", value, &reader->options->merge);
}

static bool read_standard(Reader *reader, const char *value) {
    static const char *const names[] = {"83", "95", "2005", "2012", "2022"};
    static const uint32_t years[] = {1983, 1995, 2005, 2012, 2022};
    uint32_t choice = choose("Ada version", value, names, COUNT_OF(names), reader->diagnostics);
    if (choice != NONE)
        reader->options->library.standard = years[choice];
    return choice != NONE;
}

static bool read_encoding(Reader *reader, const char *value) {
    bool is_known = find_charset(value, &reader->options->library.charset);
    if (!is_known)
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "unknown encoding '%s'; give utf-8, latin-1, shift-jis, euc-jp, or another that "
               "'iconv --list' shows",
               value);
    return is_known;
}

static bool read_stage(Reader *reader, const char *value) {
    uint32_t choice = choose("stage", value, stage_names, STAGE_COUNT, reader->diagnostics);
    if (choice != NONE)
        reader->options->stage = choice;
    return choice != NONE;
}

static bool read_view(Reader *reader, const char *value) {
    static const char *const names[] = {"statements", "tasks"};
    uint32_t choice = choose("view", value, names, COUNT_OF(names), reader->diagnostics);
    reader->options->views_tasks = choice == 1;
    return choice != NONE;
}

static bool offers_format(const Command *command, Format format) {
    return format == FORMAT_TEXT || command->formats >> format & 1;
}

static bool read_format(Reader *reader, const char *value) {
    const char *names[FORMAT_COUNT];
    for (Format format = 0; format < FORMAT_COUNT; format++)
        names[format] = offers_format(reader->command, format) ? format_name(format) : NULL;
    uint32_t choice = choose("format", value, names, FORMAT_COUNT, reader->diagnostics);
    if (choice != NONE)
        reader->options->format = choice;
    return choice != NONE;
}

static uint32_t choose_edge_kind(const char *word, Diagnostics *diagnostics) {
    const char *names[EDGE_KIND_COUNT];
    for (EdgeKind kind = 0; kind < EDGE_KIND_COUNT; kind++) {
        if (strcmp(word, edge_styles[kind].short_name) == 0)
            return kind;
        names[kind] = edge_styles[kind].name;
    }
    return choose("kind of edge", word, names, EDGE_KIND_COUNT, diagnostics);
}

static bool read_edges(Reader *reader, const char *value) {
    if (!has_option(reader->options, OPTION_EDGES))
        reader->options->edges = 0;
    Arena arena = {0};
    uint32_t kind = NONE;
    do {
        size_t length = strcspn(value, ",");
        kind = choose_edge_kind(arena_string(&arena, value, length), reader->diagnostics);
        if (kind != NONE)
            reader->options->edges |= 1U << kind;
        value += length;
    } while (kind != NONE && *value++);
    arena_free(&arena);
    return kind != NONE;
}

/* ---- The table ---- */

typedef struct {
    const char *name;
    const char *value; /* what its value is called; NULL for a switch */
    bool (*read)(Reader *reader, const char *value);
    bool repeats;
    const char *help; /* lines of at most 58 columns */
} Option;

static const Option table[OPTION_COUNT] = {
    [OPTION_AT] = {"--at", "PLACE", read_place, true,
                   "FILE:LINE or FILE:LINE:VARIABLE; FILE may be any\nunambiguous tail of a path"},
    [OPTION_FORWARD] = {"--forward", .help = "find what PLACE affects, not what affects it"},
    [OPTION_DEPTH] = {"--depth", "N", read_depth, false, "follow at most N dependences from PLACE"},
    [OPTION_ON] = {"--on", "PLACE", read_goal, false, "what the place of --at depends on"},
    [OPTION_TO] = {"--to", "PLACE", read_goal, false,
                   "only what lies on the way from --at to here: a chop"},
    [OPTION_ASSUME_TERMINATION] = {"--assume-termination",
                                   .help = "take every loop to end and every wait to be served"},
    [OPTION_SAMPLE] = {"--sample", "N", read_sample, false,
                       "measure about N slices, evenly spread"},
    [OPTION_EMIT] = {"--emit", "DIR", read_emit, false,
                     "write the result there, as a program that GNAT builds"},
    [OPTION_SET] = {"--set", "VARIABLE=VALUE", read_setting, true,
                    "fix the value that an input variable is given"},
    [OPTION_TRACE] = {"--trace", "FILE", read_trace, false,
                      "slice the one run that 'tdn run' recorded there"},
    [OPTION_METHOD] = {"--method", "METHOD", read_method, false,
                       "call-mark, statement-mark, d3 or dynamic, each finer than\n"
                       "the last. A slice is by statement-mark, and a run records\n"
                       "enough for all, unless this is given"},
    [OPTION_TIMEOUT] = {"--timeout", "SECONDS", read_timeout, false,
                        "end the program then, and say where each task stood"},
    [OPTION_STAGE] = {"--stage", "STAGE", read_stage, false,
                      "defuse (flow, definitions and uses), pdg (control and\n"
                      "data dependence), or net (the default)"},
    [OPTION_VIEW] = {"--view", "VIEW", read_view, false,
                     "statements, or tasks: a box for each task and protected\n"
                     "unit. By default, tasks only if a picture is too large"},
    [OPTION_EDGES] = {"--edges", "KINDS", read_edges, true,
                      "only these kinds of dependence, joined by commas:\n"
                      "control, data, selection, sync, comm, call, param-in,\n"
                      "param-out, summary, activation, ready"},
    [OPTION_TASK] = {"--task", "NAME", read_task, true,
                     "only what this task runs, and the edges to and from it"},
    [OPTION_INFLUENCE] = {"--influence", .help = "reverse the edges: what each node influences"},
    [OPTION_MERGE] = {"--merge", "N", read_merge, false,
                      "merge adjacent statements whose uses differ in at most\nN variables"},
    [OPTION_SYNTAX_ONLY] = {"--syntax-only", .help = "parse the inputs and resolve no names"},
    [OPTION_MAX_STATES] = {"--max-states", "N", read_max_states, false,
                           "search at most N states (1000000); with 0, only list\n"
                           "the waits that are not proved to end without a search"},
    [OPTION_NO_REDUCTION] = {"--no-reduction",
                             .help = "follow every order of independent moves too"},
    [OPTION_INCLUDE] = {"-I", "DIR", read_include, true,
                        "more units, read only when the program names them"},
    [OPTION_PROJECT] = {"-P", "FILE.gpr", read_project, false, "a GNAT project"},
    [OPTION_EXTERNAL] = {"-X", "NAME=VALUE", read_external, true,
                         "a scenario variable of the project"},
    [OPTION_MAIN] = {"--main", "UNIT", read_main, false,
                     "the main subprogram; by default the project's, or the\n"
                     "only candidate. With none, the input is a library"},
    [OPTION_ENCODING] = {"--encoding", "NAME", read_encoding, false,
                         "of sources without a byte order mark, such as latin-1\n"
                         "or shift-jis; by default told from each file's bytes"},
    [OPTION_STANDARD] = {"--std", "VERSION", read_standard, false,
                         "83, 95, 2005, 2012 or 2022; by default the newest in\n"
                         "which each file parses"},
    [OPTION_KEEP_GOING] = {"--keep-going",
                           .help = "leave out the files that do not parse, with warnings"},
    [OPTION_NO_RUNTIME] = {"--no-runtime", .help = "behave as on a machine without GNAT"},
    [OPTION_OUTPUT] = {"-o", "FILE", read_output, false,
                       "write the result there; its extension picks the format"},
    [OPTION_FORMAT] = {"--format", "FORMAT", read_format, false,
                       "one of these, by default the first:\ntext"},
    [OPTION_STATS] = {"--stats", .help = "show the time and memory of each phase"},
    [OPTION_HELP] = {"--help", .help = "show this help"},
};

static bool takes_option(const Command *command, OptionId id) {
    return id >= FIRST_COMMON_OPTION || command->options >> id & 1;
}

/* ---- Words ---- */

static uint32_t find_option(Reader *reader, const char *name) {
    const char *names[OPTION_COUNT];
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        names[id] = takes_option(reader->command, id) ? table[id].name : NULL;
        if (!takes_option(reader->command, id) && strcmp(name, table[id].name) == 0) {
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

    const Option *option = &table[id];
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
    const char *extra = has_option(options, OPTION_NO_RUNTIME) ? table[OPTION_NO_RUNTIME].name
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
                   table[id].name, table[id].value);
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

const char *option_name(OptionId id) { return table[id].name; }

const char *program_option(const Options *options) {
    for (OptionId id = OPTION_INCLUDE; id <= OPTION_KEEP_GOING; id++)
        if (has_option(options, id))
            return table[id].name;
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

/* ---- Help ---- */

enum { HELP_COLUMN = 20 };

static void print_option_help(FILE *out, const Command *command, OptionId id) {
    const Option *option = &table[id];
    int width = fprintf(out, "  %s %s", option->name, option->value ? option->value : "");
    if (width > HELP_COLUMN)
        fprintf(out, "\n%*s", HELP_COLUMN, "");
    else
        fprintf(out, "%*s", HELP_COLUMN - width, "");
    for (const char *at = option->help; *at; at++)
        fprintf(out, "%c%*s", *at, *at == '\n' ? HELP_COLUMN : 0, "");
    for (Format format = 0; id == OPTION_FORMAT && format < FORMAT_COUNT; format++)
        if (command->formats >> format & 1)
            fprintf(out, ", %s", format_name(format));
    fputc('\n', out);
}

void print_command_help(FILE *out, const Command *command, bool is_in_shell) {
    fprintf(out, "Usage: %s%s", is_in_shell ? "" : "tdn ", command->name);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (command->required >> id & 1)
            fprintf(out, " %s %s", table[id].name, table[id].value);
    fprintf(out, " [OPTION]...%s\n\n%s\n",
            is_in_shell             ? ""
            : command->runs_program ? " INPUT... [-- ARG...]"
                                    : " INPUT...",
            command->description);
    if (!is_in_shell)
        fputs("\nAn INPUT is an Ada file or a folder of them. Units that a file names are also\n"
              "looked for beside it. Or it is one saved net, from 'tdn net -o FILE.xml'.\n",
              out);
    fputs("\nOptions:\n", out);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (takes_option(command, id) &&
            !(is_in_shell && id >= OPTION_INCLUDE && id <= OPTION_NO_RUNTIME))
            print_option_help(out, command, id);
    if (!is_in_shell)
        fprintf(out, "\nExamples:\n%s\n", command->examples);
}
