/* Picks a word of the command line from a list of names, of which NULLs are passed over. */
#ifndef TDN_CLI_CHOICE_H
#define TDN_CLI_CHOICE_H

#include "base/diagnostic.h"

/* An error that calls `word` an unknown `what`, and suggests the nearest name or lists them. */
void report_unknown(const char *what, const char *word, const char *const *names, uint32_t count,
                    Diagnostics *diagnostics);

/* The position of `word` among `names`; or NONE, after that error. */
uint32_t choose(const char *what, const char *word, const char *const *names, uint32_t count,
                Diagnostics *diagnostics);

#endif
