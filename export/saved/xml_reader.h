/* Streams XML in with libxml2, and checks it against its checksums. A document type is refused
 * before any of it is read, so no DTD or entity is ever loaded. For this folder only. */
#ifndef TDN_EXPORT_SAVED_XML_READER_H
#define TDN_EXPORT_SAVED_XML_READER_H

#include "export/saved/vocabulary.h"

typedef struct XmlReader XmlReader;

/* What to do with the elements that have this name and this parent, which is "" for the root. */
typedef struct {
    const char *parent, *name;
    void (*begin)(XmlReader *reader, void *context);
    /* If not NULL, it holds text, as xml_text wrote it, which lasts only for this call. */
    void (*take_text)(XmlReader *reader, Text text, void *context);
} XmlRule;

/* Elements without a rule are only summed. The rules end with a zeroed one. False after an
 * error. */
bool xml_read(const char *path, const XmlRule *rules, void *context, Diagnostics *diagnostics);

/* Of the element that begins; NULL if it has none. */
const char *xml_value(const XmlReader *reader, const char *name);
/* The value of an attribute that is a number below `limit`. NONE if it is absent; if it is needed,
 * or is anything else, the file is damaged too. */
uint32_t xml_number_below(XmlReader *reader, const char *name, uint32_t limit, bool is_needed);

/* Both end the reading with an error at the present place. Only the first error is shown. */
void xml_refuse(XmlReader *reader, const char *format, ...) __attribute__((format(printf, 2, 3)));
void xml_damage(XmlReader *reader, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
