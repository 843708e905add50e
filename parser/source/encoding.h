/* Reads text files of any common encoding and line end into UTF-8 with LF. */
#ifndef TDN_PARSER_SOURCE_ENCODING_H
#define TDN_PARSER_SOURCE_ENCODING_H

#include "base/source.h"
#include "parser/source/charset.h"

#include <stdio.h>

/* How a file spells its text. A compiler reads the same bytes in the same way, so an edited copy
 * must keep to it. Zeroed, it is plain UTF-8 with LF. */
typedef struct {
    Charset charset; /* none for any form of Unicode, since GNAT reads only UTF-8 */
    bool has_mark, has_returns;
} Encoding;

/* What came of reading a text. */
typedef struct {
    const char *problem; /* NULL, or why the bytes are no source text; the buffer is then empty */
    Position position;   /* of the problem, unless it is zero */
    Encoding encoding;
    bool is_guess;    /* of the charset */
    bool is_doubtful; /* the bytes would suit others as well */
} Decoding;

/* `wanted` is the user's choice for files without a byte order mark, or none. */
Decoding read_text_as(const char *path, Charset wanted, Buffer *buffer);
/* The buffer must have room for a NUL. */
Decoding decode_text(Buffer *buffer, Charset wanted);
/* With no choice. Returns the problem. */
const char *read_text(const char *path, Buffer *buffer);
bool is_utf8(const Buffer *buffer);

Encoding file_encoding(const char *path, Charset wanted);
/* Writes decoded text; in UTF-8 with a byte order mark, if its charset cannot hold it. */
void write_encoded(FILE *out, const char *text, size_t length, Encoding encoding);

#endif
