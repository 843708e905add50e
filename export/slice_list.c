/* A slice as a list for other programs. The instances of a generic share their source, so a place
 * is listed once however many statements stand there. */
#include "export/slice.h"

#include "export/json.h"
#include "export/source_order.h"
#include "export/visible.h"

static IdVector in_source_order(const SliceResult *slice) {
    IdVector statements = {0};
    ids_append(&statements, slice->statements);
    sort_statements(net_program(slice->net), &statements);
    return statements;
}

/* Without printf, which would take as long as finding a large slice does. */
static void print_line(FILE *out, const char *path, uint32_t line) {
    char digits[sizeof ":4294967295\n"], *end = digits + sizeof digits, *first = end;
    *--first = '\n';
    for (; line; line /= 10)
        *--first = (char)('0' + line % 10);
    *--first = ':';
    fputs(path, out);
    fwrite(first, 1, (size_t)(end - first), out);
}

void print_slice_lines(FILE *out, const SliceResult *slice) {
    const Program *program = net_program(slice->net);
    IdVector statements = in_source_order(slice);
    Arena arena = {0};
    FileId file = NONE;
    const char *path = "";
    uint32_t last_line = 0;
    FOR_EACH (const uint32_t, statement, statements) {
        Span span = program->statements.items[*statement].span;
        if (span.file != file) {
            file = span.file;
            path = visible_text(source_path(program->sources, file), NONE, &arena);
            last_line = 0;
        }
        uint32_t line = span_line(program->sources, span);
        if (line != last_line)
            print_line(out, path, line);
        last_line = line;
    }
    arena_free(&arena);
    VECTOR_FREE(&statements);
}

void print_slice_json(FILE *out, const SliceResult *slice) {
    const Program *program = net_program(slice->net);
    IdVector statements = in_source_order(slice);
    JsonWriter writer = document_begin(out, "tdn-slice");
    document_field(&writer, "direction",
                   json_string(slice->goal      ? "chop"
                               : slice->forward ? "forward"
                                                : "backward"));
    document_list_begin(&writer, "statements");
    Span last = NO_SPAN;
    FOR_EACH (const uint32_t, statement, statements) {
        Span span = program->statements.items[*statement].span;
        if (span.file != last.file || span.begin != last.begin)
            document_item(&writer, excerpt_json(program->sources, span));
        last = span;
    }
    document_list_end(&writer);
    document_end(&writer);
    VECTOR_FREE(&statements);
}
