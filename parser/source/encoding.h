/* Reads text files of any common encoding and line end into UTF-8 with LF. */
#ifndef TDN_PARSER_SOURCE_ENCODING_H
#define TDN_PARSER_SOURCE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* The holder frees `text`, which is followed by a NUL. */
typedef struct {
    char *text;
    size_t length;
} Buffer;

/* Both return NULL, or why the bytes are no source text; the buffer is then empty. */
const char *read_text(const char *path, Buffer *buffer);
const char *decode_text(Buffer *buffer);
bool is_utf8(const Buffer *buffer);

/* How a file spells its text. A compiler reads the same bytes in the same way, so an edited copy
 * must keep to it. Zeroed, it is plain UTF-8 with LF. */
typedef struct {
    bool is_latin1, has_mark, has_returns;
} Encoding;

/* UTF-16, which GNAT does not read, counts as UTF-8 with a byte order mark. */
Encoding file_encoding(const char *path);
/* Writes decoded text. */
void write_encoded(FILE *out, const char *text, size_t length, Encoding encoding);

#endif
