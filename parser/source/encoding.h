/* Reads text files of any common encoding and line end into UTF-8 with LF. */
#ifndef TDN_PARSER_SOURCE_ENCODING_H
#define TDN_PARSER_SOURCE_ENCODING_H

#include <stddef.h>

/* The holder frees `text`, which is followed by a NUL. */
typedef struct {
    char *text;
    size_t length;
} Buffer;

/* Both return NULL, or why the bytes are no source text; the buffer is then empty. */
const char *read_text(const char *path, Buffer *buffer);
const char *decode_text(Buffer *buffer);

#endif
