/* Character sets, by the names that iconv gives them: converting, and telling them from bytes. */
#ifndef TDN_PARSER_SOURCE_CHARSET_H
#define TDN_PARSER_SOURCE_CHARSET_H

#include <stdbool.h>
#include <stddef.h>

/* The holder frees `text`, which is followed by a NUL. */
typedef struct {
    char *text;
    size_t length;
} Buffer;

/* Zeroed, it is none. */
typedef struct {
    char name[32];
} Charset;

#define CHARSET_UTF8 "UTF-8"
#define CHARSET_LATIN1 "ISO-8859-1"

/* Takes the usual spellings, such as `latin-1` and `sjis`. False if iconv has no such set. */
bool find_charset(const char *spelling, Charset *charset);

/* False at the first thing that is not valid in `from`, or is missing in `to`. `out` then holds
 * what came before it. */
bool convert_text(const char *text, size_t length, const char *from, const char *to, Buffer *out);

/* The form of Unicode that a byte order mark shows, or the zero bytes of the first character. NULL
 * if there is neither. */
const char *unicode_form(const Buffer *bytes);

/* The likeliest set of bytes that are not valid UTF-8. It is CHARSET_UTF8 still if only a few of
 * them are stray. */
const char *guess_charset(const Buffer *bytes, bool *is_doubtful);

#endif
