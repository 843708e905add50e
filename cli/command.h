/* The commands. Each lives in a file of its own and is listed in command.c. */
#ifndef TDN_CLI_COMMAND_H
#define TDN_CLI_COMMAND_H

#include "cli/job.h"

typedef enum { STATUS_DONE = 0, STATUS_FOUND = 1, STATUS_ERROR = 2 } Status;

typedef struct Command {
    const char *name;
    const char *summary;     /* one line, for the list of commands */
    const char *description; /* lines of at most 80 columns */
    const char *examples;    /* likewise, each indented by two */
    OptionSet options;       /* besides those common to all */
    OptionSet required;
    Formats formats;   /* besides text */
    bool runs_program; /* the words after `--` are its arguments, and -o names its trace */
    Status (*run)(Job *job);
} Command;

extern const Command net_command;
extern const Command slice_command;
extern const Command deadlock_command;
extern const Command races_command;
extern const Command aliases_command;
extern const Command check_command;
extern const Command metrics_command;
extern const Command why_command;
extern const Command xref_command;
extern const Command specialize_command;
extern const Command run_command;
extern const Command shell_command;

/* NULL if there is none. */
const Command *command_called(const char *name);
/* NULL after an error. */
const Command *find_command(const char *name, Diagnostics *diagnostics);
/* A line for each, with its summary. `except` may be NULL. */
void print_commands(FILE *out, const Command *except);

#endif
