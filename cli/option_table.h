/* The table from which options are read and described. The man page and the completion follow the
 * help, and so this too. */
#ifndef TDN_CLI_OPTION_TABLE_H
#define TDN_CLI_OPTION_TABLE_H

#include "cli/command.h"

typedef struct {
    Options *options;
    const Command *command;
    bool is_in_shell;
    Diagnostics *diagnostics;
} Reader;

typedef struct {
    const char *name;
    const char *value; /* what its value is called; NULL for a switch */
    bool (*read)(Reader *reader, const char *value);
    bool repeats;
    const char *help; /* lines of at most 58 columns */
} Option;

extern const Option option_table[OPTION_COUNT];

static inline bool takes_option(const Command *command, OptionId id) {
    return id >= FIRST_COMMON_OPTION || command->options >> id & 1;
}

static inline bool offers_format(const Command *command, Format format) {
    return format == FORMAT_TEXT || command->formats >> format & 1;
}

#endif
