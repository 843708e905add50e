/* What the writer and the reader of saved nets agree on. None of it may change within a version,
 * and every version must stay readable. For this folder only. */
#ifndef TDN_EXPORT_SAVED_VOCABULARY_H
#define TDN_EXPORT_SAVED_VOCABULARY_H

#include "parser/units/snapshot.h"

enum { SAVED_VERSION = 1 };

/* Each list is in the order of its enumeration, and ends with NULL. */
extern const char *const file_role_words[], *const part_words[], *const origin_words[],
                                                                     *const boolean_words[];

/* A running sum of what a document says, however it is laid out: the CRC-32 of the names of its
 * elements, their attributes in any order, and their text. A zeroed one starts a document. */
typedef struct {
    uint32_t crc;
    uint32_t attributes; /* the sum of those of the open tag */
} Checksum;

void sum_text(Checksum *sum, const char *text, size_t length);
void sum_attribute(Checksum *sum, const char *name, const char *value);
/* After the attributes of a start tag. */
void sum_tag(Checksum *sum, const char *name);
void sum_end_tag(Checksum *sum);

#endif
