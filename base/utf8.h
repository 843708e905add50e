/* Checks and repairs UTF-8. */
#ifndef TDN_BASE_UTF8_H
#define TDN_BASE_UTF8_H

#include <stddef.h>

/* How many bytes at the start are valid. */
size_t utf8_valid_length(const char *text, size_t length);
/* Copies the text, taking each byte that is not valid as Latin-1. `out` must have room for twice
 * `length`. Returns the new length. */
size_t utf8_repair(const char *text, size_t length, char *out);

#endif
