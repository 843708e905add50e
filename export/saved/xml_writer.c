#include "export/saved/xml_writer.h"

#include "base/memory.h"

#include <string.h>
#include <utf8proc.h>

/* The stream keeps its own error flag; told of a failure, libxml2 would print a message too. */
static int write_bytes(void *out, const char *bytes, int length) {
    fwrite(bytes, 1, (size_t)length, out);
    return length;
}

static void check(int result) {
    if (result < 0)
        out_of_memory();
}

XmlWriter xml_begin_document(FILE *out) {
    xmlOutputBufferPtr buffer = xmlOutputBufferCreateIO(write_bytes, NULL, out, NULL);
    XmlWriter writer = {.stream = buffer ? xmlNewTextWriter(buffer) : NULL};
    if (!writer.stream)
        out_of_memory();
    check(xmlTextWriterStartDocument(writer.stream, NULL, "UTF-8", NULL));
    return writer;
}

void xml_end_document(XmlWriter *writer) {
    check(xmlTextWriterEndDocument(writer->stream));
    xmlFreeTextWriter(writer->stream);
}

static void close_tag(XmlWriter *writer) {
    if (writer->open_tag)
        sum_tag(&writer->sum, writer->open_tag);
    writer->open_tag = NULL;
}

static void new_line(XmlWriter *writer) {
    static const xmlChar margin[] = "\n        ";
    check(xmlTextWriterWriteRawLen(writer->stream, margin, 1 + 2 * (int)writer->depth));
}

static void begin_element(XmlWriter *writer, const char *name) {
    close_tag(writer);
    check(xmlTextWriterStartElement(writer->stream, BAD_CAST name));
    writer->open_tag = name;
    writer->has_children = false;
    writer->depth++;
}

void xml_begin(XmlWriter *writer, const char *name) {
    if (writer->depth)
        new_line(writer);
    begin_element(writer, name);
}

void xml_end(XmlWriter *writer) {
    close_tag(writer);
    sum_end_tag(&writer->sum);
    writer->depth--;
    if (writer->has_children)
        new_line(writer);
    check(xmlTextWriterEndElement(writer->stream));
    writer->has_children = true;
}

void xml_attribute(XmlWriter *writer, const char *name, const char *value) {
    sum_attribute(&writer->sum, name, value);
    check(xmlTextWriterWriteAttribute(writer->stream, BAD_CAST name, BAD_CAST value));
}

void xml_number(XmlWriter *writer, const char *name, uint32_t value) {
    char digits[sizeof "4294967295"];
    snprintf(digits, sizeof digits, "%u", value);
    if (value != NONE)
        xml_attribute(writer, name, digits);
}

void xml_flag(XmlWriter *writer, const char *name, bool value) {
    if (value)
        xml_attribute(writer, name, boolean_words[true]);
}

/* How many bytes at the start are characters of XML 1.0, up to about `limit`. */
static size_t plain_length(const char *text, size_t length, size_t limit) {
    size_t at = 0;
    while (at < length && at < limit) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const uint8_t *)text + at, (utf8proc_ssize_t)(length - at), &code);
        if (size < 0 || (code < ' ' && code != '\t' && code != '\n') || code == 0xfffe ||
            code == 0xffff)
            break;
        at += (size_t)size;
    }
    return at;
}

void xml_text(XmlWriter *writer, const char *text, size_t length) {
    enum { PIECE = 4096, LONGEST_CHARACTER = 4 };
    close_tag(writer);
    for (size_t at = 0; at < length;) {
        size_t size = plain_length(text + at, length - at, PIECE);
        if (size) {
            xmlChar piece[PIECE + LONGEST_CHARACTER];
            memcpy(piece, text + at, size);
            piece[size] = '\0';
            sum_text(&writer->sum, text + at, size);
            check(xmlTextWriterWriteString(writer->stream, piece));
            at += size;
        } else {
            begin_element(writer, "byte");
            xml_number(writer, "value", (uint8_t)text[at++]);
            xml_end(writer);
        }
    }
    writer->has_children = false;
}

void xml_seal(XmlWriter *writer) {
    char digits[sizeof "ffffffff"];
    close_tag(writer);
    snprintf(digits, sizeof digits, "%08x", writer->sum.crc);
    xml_begin(writer, "checksum");
    xml_attribute(writer, "crc32", digits);
    xml_end(writer);
}
