/* Every option, with the function that reads its value. */
#include "cli/option_table.h"

#include "base/memory.h"
#include "cli/choice.h"
#include "export/edge_style.h"

#include <string.h>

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
               "unknown encoding '%s'; choose from utf-8, latin-1, shift-jis, euc-jp, or "
               "another that 'iconv --list' shows",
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

const Option option_table[OPTION_COUNT] = {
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
