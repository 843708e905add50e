/* Picks a word of the command line from a list of names, of which NULLs are passed over. */
#ifndef TDN_CLI_CHOICE_H
#define TDN_CLI_CHOICE_H

#include "base/diagnostic.h"

/* NONE if it is not among them. */
uint32_t position_of(const char *word, const char *const *names, uint32_t count);

/* An error that calls `word` an unknown `what`, and suggests `meant`. */
void report_meant(const char *what, const char *word, const char *meant, Diagnostics *diagnostics);

/* An error that calls `word` an unknown `what`, and suggests the nearest name or lists them. */
void report_unknown(const char *what, const char *word, const char *const *names, uint32_t count,
                    Diagnostics *diagnostics);

/* The position of `word` among `names`; or NONE, after that error. */
uint32_t choose(const char *what, const char *word, const char *const *names, uint32_t count,
                Diagnostics *diagnostics);

#endif
