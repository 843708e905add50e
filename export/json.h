/* JSON documents written piece by piece, so that no result need be held whole. Jansson does all
 * the quoting. Each field and each element of a list is on a line of its own. */
#ifndef TDN_EXPORT_JSON_H
#define TDN_EXPORT_JSON_H

#include "base/source.h"

#include <jansson.h>
#include <stdio.h>

typedef struct {
    FILE *out;
    bool list_is_empty;
} JsonWriter;

/* Opens the document with its "format", such as "tdn-net", and "version". */
JsonWriter document_begin(FILE *out, const char *format);
void document_end(JsonWriter *writer);

/* Keys are literals that need no quoting. Values are consumed. */
void document_field(JsonWriter *writer, const char *key, json_t *value);

void document_list_begin(JsonWriter *writer, const char *key);
void document_item(JsonWriter *writer, json_t *value);
/* Makes room for an element that the caller prints: for millions that hold no user's text. */
void document_next_item(JsonWriter *writer);
void document_list_end(JsonWriter *writer);

/* Null for NONE. */
json_t *id_json(uint32_t id);
/* A string of any bytes, such as a path: what is not UTF-8 becomes U+FFFD. */
json_t *text_json(const char *text);
/* {"file", "line", "column"} */
json_t *place_json(const Sources *sources, Span span);
/* {"file", "line", "column", "text"} */
json_t *excerpt_json(const Sources *sources, Span span);

#endif
