/* The data of a page: named parts in one stream, compressed by zlib and written as base64, in which
 * no text of the user's can mean anything to HTML. script/unpack.js reads it.
 *
 * A part is its name, a zero byte, a PartKind, a count, and that many bytes or numbers. Counts and
 * numbers take seven bits a byte, the lowest first; numbers have their sign in the lowest bit. */
#ifndef TDN_EXPORT_PAGE_PACK_H
#define TDN_EXPORT_PAGE_PACK_H

#include "base/vector.h"

#include <stdio.h>

typedef enum {
    PART_BYTES,
    PART_NUMBERS, /* 32 bits with a sign, so that NONE is -1 */
    PART_STEPS,   /* numbers, each given as its difference from the one before */
} PartKind;

typedef struct Pack Pack;

Pack *pack_open(FILE *out);
/* Writes what is left, and frees the pack. */
void pack_close(Pack *pack);

void pack_bytes(Pack *pack, const char *name, const char *bytes, size_t count);
void pack_numbers(Pack *pack, const char *name, PartKind kind, IdList numbers);

#endif
