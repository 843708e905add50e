/* Which known word a mistyped one was meant to be. */
#ifndef TDN_BASE_SPELLING_H
#define TDN_BASE_SPELLING_H

#include "base/vector.h"

/* How many insertions, deletions, changes and swaps of neighbours turn one text into the other.
 * The case of ASCII letters does not count. */
uint32_t edit_distance(const char *left, const char *right);

/* The position of the first name nearest to `word`, or NONE if none is near. NULLs are passed
 * over. */
uint32_t nearest_name(const char *word, const char *const *names, uint32_t count);

#endif
