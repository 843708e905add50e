/* The options of all commands. option_table.c lists them. */
#ifndef TDN_CLI_OPTIONS_H
#define TDN_CLI_OPTIONS_H

#include "export/format.h"
#include "export/stage.h"
#include "parser/units/library.h"
#include "taskdep/pdg/edge_kind.h"
#include "taskdep/trace/trace.h"

typedef enum {
    OPTION_AT,
    OPTION_ON,
    OPTION_FORWARD,
    OPTION_TO,
    OPTION_DEPTH,
    OPTION_ASSUME_TERMINATION,
    OPTION_SAMPLE,
    OPTION_EMIT,
    OPTION_SET,
    OPTION_TRACE,
    OPTION_METHOD,
    OPTION_TIMEOUT,
    OPTION_STAGE,
    OPTION_VIEW,
    OPTION_EDGES,
    OPTION_TASK,
    OPTION_INFLUENCE,
    OPTION_MERGE,
    OPTION_SYNTAX_ONLY,
    OPTION_MAX_STATES,
    OPTION_NO_REDUCTION,
    /* From here on, every command takes them. */
    OPTION_INCLUDE,
    OPTION_PROJECT,
    OPTION_EXTERNAL,
    OPTION_MAIN,
    OPTION_ENCODING,
    OPTION_STANDARD,
    OPTION_KEEP_GOING,
    OPTION_NO_RUNTIME,
    OPTION_OUTPUT,
    OPTION_FORMAT,
    OPTION_STATS,
    OPTION_HELP,
    OPTION_COUNT,
    FIRST_COMMON_OPTION = OPTION_INCLUDE
} OptionId;

/* Bit `1 << id` for each member. */
typedef uint64_t OptionSet;

/* Texts point into the command line. */
typedef struct {
    OptionSet given;
    LibraryOptions library;
    const char *output; /* NULL for standard output */
    const char *emit;   /* the folder, or NULL */
    Format format;
    Strings places;   /* --at */
    const char *goal; /* --to or --on */
    uint32_t max_states;
    uint32_t sample; /* NONE for the default */
    Strings tasks;
    Strings settings; /* --set */
    uint32_t depth;   /* NONE for all */
    EdgeKinds edges;
    Stage stage;
    bool views_tasks;
    uint32_t merge;
    const char *trace;
    Method method;
    double timeout;    /* in seconds; 0 for none */
    Strings arguments; /* of the program that is run */
} Options;

static inline bool has_option(const Options *options, OptionId id) {
    return options->given >> id & 1;
}

/* "--depth" */
const char *option_name(OptionId id);

/* The name of a given option that says which units make the program, or NULL. */
const char *program_option(const Options *options);

struct Command;

/* Reads the words after the command's name. In the shell they may not name inputs. False after an
 * error. Free it in either case. */
bool options_parse(Options *options, const struct Command *command, char *const *words,
                   bool is_in_shell, Diagnostics *diagnostics);
void options_free(Options *options);

#endif
