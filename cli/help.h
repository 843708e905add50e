/* What --help prints. */
#ifndef TDN_CLI_HELP_H
#define TDN_CLI_HELP_H

#include "cli/command.h"

/* The usage of tdn, and its commands. */
void print_help(FILE *out);
/* The usage, options and examples of a command. */
void print_command_help(FILE *out, const Command *command, bool is_in_shell);

#endif
