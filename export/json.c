/* The frame of a JSON document, and the values that all documents share. */
#include "export/json.h"

#include "base/memory.h"
#include "export/visible.h"

enum { DOCUMENT_VERSION = 1 };

/* Jansson writes token by token, so a value goes to a buffer first. */
static void write_value(FILE *out, json_t *value) {
    char buffer[1024];
    size_t length = value ? json_dumpb(value, buffer, sizeof buffer, JSON_ENCODE_ANY) : 0;
    if (!length)
        out_of_memory();
    if (length <= sizeof buffer)
        fwrite(buffer, 1, length, out);
    else
        json_dumpf(value, out, JSON_ENCODE_ANY);
    json_decref(value);
}

JsonWriter document_begin(FILE *out, const char *format) {
    JsonWriter writer = {.out = out};
    fputs("{\n  \"format\": ", out);
    write_value(out, json_string(format));
    document_field(&writer, "version", json_integer(DOCUMENT_VERSION));
    return writer;
}

void document_end(JsonWriter *writer) { fputs("\n}\n", writer->out); }

void document_field(JsonWriter *writer, const char *key, json_t *value) {
    fprintf(writer->out, ",\n  \"%s\": ", key);
    write_value(writer->out, value);
}

void document_list_begin(JsonWriter *writer, const char *key) {
    fprintf(writer->out, ",\n  \"%s\": [", key);
    writer->list_is_empty = true;
}

void document_next_item(JsonWriter *writer) {
    fputs(writer->list_is_empty ? "\n    " : ",\n    ", writer->out);
    writer->list_is_empty = false;
}

void document_item(JsonWriter *writer, json_t *value) {
    document_next_item(writer);
    write_value(writer->out, value);
}

void document_list_end(JsonWriter *writer) {
    fputs(writer->list_is_empty ? "]" : "\n  ]", writer->out);
}

json_t *id_json(uint32_t id) { return id == NONE ? json_null() : json_integer(id); }

json_t *text_json(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    Arena arena = {0};
    string = json_string(visible_text(text, NONE, &arena));
    arena_free(&arena);
    return string;
}

json_t *place_json(const Sources *sources, Span span) {
    Position at = span_position(sources, span);
    return json_pack("{so sI sI}", "file", text_json(source_path(sources, span.file)), "line",
                     (json_int_t)at.line, "column", (json_int_t)at.column);
}

json_t *excerpt_json(const Sources *sources, Span span) {
    Arena arena = {0};
    json_t *excerpt = place_json(sources, span);
    json_object_set_new(excerpt, "text", text_json(span_one_line(sources, span, &arena)));
    arena_free(&arena);
    return excerpt;
}
