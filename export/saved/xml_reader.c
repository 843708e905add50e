#include "export/saved/xml_reader.h"

#include "base/fuzzing.h"
#include "base/memory.h"
#include "export/visible.h"

#include <errno.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

enum { LONGEST_TEXT = 1 << 30, LONGEST_MESSAGE = 300, ATTRIBUTE_FIELDS = 5 };

/* libxml2 2.12 made the error constant. */
#if LIBXML_VERSION >= 21200
typedef const xmlError ParserError;
#else
typedef xmlError ParserError;
#endif

struct XmlReader {
    const char *path;
    FILE *file;
    int read_error; /* an errno */
    const XmlRule *rules;
    void *context;
    Diagnostics *diagnostics;
    xmlParserCtxtPtr parser;
    Strings open;            /* the names of the open elements */
    VECTOR(char) attributes; /* of the last tag: names and values, each ended by a NUL */
    const XmlRule *text_rule;
    VECTOR(char) text;
    Checksum sum;
    int checked_line; /* of the last checksum */
    bool is_sealed;   /* the last element was a checksum in the root */
    bool has_failed;
};

/* ---- Errors ---- */

__attribute__((format(printf, 3, 0))) static void fail(XmlReader *reader, const char *preface,
                                                       const char *format, va_list arguments) {
    if (reader->has_failed)
        return;
    reader->has_failed = true;
    Arena arena = {0};
    Position at = {(uint32_t)xmlSAX2GetLineNumber(reader->parser),
                   (uint32_t)xmlSAX2GetColumnNumber(reader->parser)};
    report_at(reader->diagnostics, SEVERITY_ERROR, reader->path, at, "%s%s", preface,
              visible_text(arena_vformat(&arena, format, arguments), LONGEST_MESSAGE, &arena));
    arena_free(&arena);
}

void xml_refuse(XmlReader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail(reader, "", format, arguments);
    va_end(arguments);
}

void xml_damage(XmlReader *reader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail(reader, "the saved net is damaged: ", format, arguments);
    va_end(arguments);
}

static void on_error(void *context, ParserError *error) {
    XmlReader *reader = context;
    const char *text = error->message ? error->message : "it is not XML";
    if (error->level < XML_ERR_ERROR || reader->read_error)
        return;
    if (error->code == XML_ERR_TAG_NOT_FINISHED)
        xml_damage(reader, "it is cut short");
    else
        xml_damage(reader, "%.*s", (int)strcspn(text, "\n"), text);
}

static void on_document_type(void *context, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id) {
    XmlReader *reader = context;
    (void)name, (void)public_id, (void)system_id;
    xml_refuse(reader, "a saved net has no DOCTYPE, and tdn loads no DTD or entity");
    xmlStopParser(reader->parser);
}

/* ---- Attributes ---- */

/* A parser that replaces no entities hands over an ampersand as this reference. */
static void append_string(XmlReader *reader, const char *at, const char *end) {
    static const char ampersand[] = "&#38;";
    for (; at < end; at += *at == '&' ? sizeof ampersand - 1 : 1)
        PUSH(&reader->attributes, *at);
    PUSH(&reader->attributes, '\0');
}

/* Those in a namespace, such as the place of the schema, are other tools' own. */
static void take_attributes(XmlReader *reader, const char *const *fields, int count) {
    reader->attributes.count = 0;
    for (; count > 0; count--, fields += ATTRIBUTE_FIELDS) {
        const char *name = fields[0], *prefix = fields[1];
        if (prefix)
            continue;
        append_string(reader, name, name + strlen(name));
        uint32_t value = reader->attributes.count;
        append_string(reader, fields[3], fields[4]);
        sum_attribute(&reader->sum, name, reader->attributes.items + value);
    }
}

const char *xml_value(const XmlReader *reader, const char *name) {
    for (size_t at = 0; at < reader->attributes.count;) {
        const char *key = reader->attributes.items + at, *value = key + strlen(key) + 1;
        if (strcmp(key, name) == 0)
            return value;
        at += strlen(key) + strlen(value) + 2;
    }
    return NULL;
}

uint32_t xml_number_below(XmlReader *reader, const char *name, uint32_t limit, bool is_needed) {
    const char *value = xml_value(reader, name);
    if (value && *value && !value[strspn(value, "0123456789")] && strtoull(value, NULL, 10) < limit)
        return (uint32_t)strtoull(value, NULL, 10);
    if (value || is_needed)
        xml_damage(reader, "the '%s' of this element is wrong", name);
    return NONE;
}

/* ---- Elements and text ---- */

static void verify(XmlReader *reader) {
    char digits[sizeof "ffffffff"];
    snprintf(digits, sizeof digits, "%08x", reader->sum.crc);
    const char *stated = xml_value(reader, "crc32");
    int line = xmlSAX2GetLineNumber(reader->parser);
    if (!stated || (strcmp(stated, digits) != 0 && !IS_FUZZING))
        xml_damage(reader, "lines %d to %d do not match their checksum", reader->checked_line,
                   line);
    reader->checked_line = line;
}

static void take_byte(XmlReader *reader, const char *name) {
    uint32_t byte = xml_number_below(reader, "value", UINT8_MAX + 1, false);
    if (strcmp(name, "byte") != 0 || byte == NONE || byte == 0)
        xml_damage(reader, "this <%s> cannot stand in a text", name);
    PUSH(&reader->text, (char)byte);
}

static void apply_rule(XmlReader *reader, const char *name) {
    const char *parent = reader->open.count ? LAST(&reader->open) : "";
    const XmlRule *rule = reader->rules;
    while (rule->name && (strcmp(rule->name, name) != 0 || strcmp(rule->parent, parent) != 0))
        rule++;
    if (!rule->name && !reader->open.count)
        xml_refuse(reader, "this XML file is no saved net: its root is <%s>", name);
    if (rule->begin)
        rule->begin(reader, reader->context);
    if (rule->take_text) {
        reader->text_rule = rule;
        reader->text.count = 0;
    }
}

static void on_start(void *context, const xmlChar *local_name, const xmlChar *prefix,
                     const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                     int attribute_count, int default_count, const xmlChar **attributes) {
    XmlReader *reader = context;
    const char *name = (const char *)local_name;
    (void)prefix, (void)uri, (void)namespace_count, (void)namespaces, (void)default_count;
    if (reader->has_failed)
        return;
    take_attributes(reader, (const char *const *)attributes, attribute_count);
    bool is_checksum = reader->open.count && strcmp(name, "checksum") == 0;
    if (reader->text_rule)
        take_byte(reader, name);
    else if (is_checksum)
        verify(reader);
    else
        apply_rule(reader, name);
    sum_tag(&reader->sum, name);
    reader->is_sealed = is_checksum && reader->open.count == 1;
    PUSH(&reader->open, name);
}

static void on_end(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    XmlReader *reader = context;
    const XmlRule *rule = reader->text_rule;
    (void)prefix, (void)uri;
    if (reader->has_failed)
        return;
    if (rule && strcmp(rule->name, (const char *)name) == 0) {
        Text text = {reader->text.count ? reader->text.items : "", reader->text.count};
        rule->take_text(reader, text, reader->context);
        reader->text_rule = NULL;
    }
    sum_end_tag(&reader->sum);
    if (--reader->open.count == 0 && !reader->is_sealed)
        xml_damage(reader, "its last checksum is missing");
}

static void on_text(void *context, const xmlChar *text, int length) {
    XmlReader *reader = context;
    if (reader->text.count > LONGEST_TEXT)
        xml_damage(reader, "this text is longer than any source");
    for (int i = 0; i < length && !reader->has_failed; i++) {
        if (reader->text_rule)
            PUSH(&reader->text, (char)text[i]);
        else if (!strchr(" \t\r\n", text[i]))
            xml_damage(reader, "there is text where none belongs");
    }
    if (reader->text_rule)
        sum_text(&reader->sum, (const char *)text, (size_t)length);
}

/* ---- The file ---- */

static int read_bytes(void *context, char *bytes, int room) {
    XmlReader *reader = context;
    size_t count = reader->has_failed ? 0 : fread(bytes, 1, (size_t)room, reader->file);
    if (ferror(reader->file))
        reader->read_error = errno;
    return (int)count;
}

static void parse(XmlReader *reader) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .internalSubset = on_document_type,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_text,
                             .ignorableWhitespace = on_text,
                             .cdataBlock = on_text,
                             .serror = on_error};
    reader->parser =
        xmlCreateIOParserCtxt(&handler, reader, read_bytes, NULL, reader, XML_CHAR_ENCODING_NONE);
    if (!reader->parser)
        out_of_memory();
    /* Without entities, the limits on size guard against nothing. */
    xmlCtxtUseOptions(reader->parser, XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_IGNORE_ENC);
    if ((xmlParseDocument(reader->parser) != 0 || !reader->is_sealed) && !reader->read_error)
        xml_damage(reader, "it is cut short");
    xmlFreeParserCtxt(reader->parser);
}

bool xml_read(const char *path, const XmlRule *rules, void *context, Diagnostics *diagnostics) {
    XmlReader reader = {.path = path,
                        .file = fopen(path, "rb"),
                        .rules = rules,
                        .context = context,
                        .diagnostics = diagnostics,
                        .checked_line = 1};
    if (reader.file) {
        parse(&reader);
        fclose(reader.file);
    } else {
        reader.read_error = errno;
    }
    if (reader.read_error)
        report(diagnostics, SEVERITY_ERROR, NO_SPAN, "cannot read %s: %s", path,
               strerror(reader.read_error));
    VECTOR_FREE(&reader.open);
    VECTOR_FREE(&reader.attributes);
    VECTOR_FREE(&reader.text);
    return !reader.has_failed && !reader.read_error;
}
