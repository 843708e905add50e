/* Streams XML with libxml2, an element a line, and sums what it writes. For this folder only. */
#ifndef TDN_EXPORT_SAVED_XML_WRITER_H
#define TDN_EXPORT_SAVED_XML_WRITER_H

#include "export/saved/vocabulary.h"

#include <libxml/xmlwriter.h>

typedef struct {
    xmlTextWriterPtr stream;
    Checksum sum;
    const char *open_tag; /* that still takes attributes, or NULL */
    uint32_t depth;
    bool has_children; /* the open element has some, on lines of their own */
} XmlWriter;

XmlWriter xml_begin_document(FILE *out);
void xml_end_document(XmlWriter *writer);

void xml_begin(XmlWriter *writer, const char *name);
void xml_end(XmlWriter *writer);

/* The value must be text that XML can hold. */
void xml_attribute(XmlWriter *writer, const char *name, const char *value);
/* NONE writes nothing. */
void xml_number(XmlWriter *writer, const char *name, uint32_t value);
/* False writes nothing. */
void xml_flag(XmlWriter *writer, const char *name, bool value);

/* Any bytes but NUL. Those that XML cannot hold become <byte> elements. */
void xml_text(XmlWriter *writer, const char *text, size_t length);
/* A <checksum> of all before it. */
void xml_seal(XmlWriter *writer);

#endif
