/* Splits a line into words as a POSIX shell does: quotes, backslashes and comments. Nothing is
 * expanded or run. */
#ifndef TDN_CLI_SHELL_WORDS_H
#define TDN_CLI_SHELL_WORDS_H

#include "base/diagnostic.h"

/* The words and then NULL, in the arena. NULL after an error. */
char **split_words(const char *line, size_t length, Arena *arena, Diagnostics *diagnostics);

#endif
