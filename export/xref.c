/* The cross-reference, as text and as JSON. */
#include "export/xref.h"

#include "base/memory.h"
#include "export/json.h"
#include "export/visible.h"

enum { LONGEST_TEXT = 4096 };

const char *const role_names[] = {
    [ROLE_READ] = "read", [ROLE_WRITE] = "write", [ROLE_CALL] = "call", [ROLE_OTHER] = "other"};

static void print_place(FILE *out, const Sources *sources, Span span, Arena *arena) {
    Position position = span_position(sources, span);
    fprintf(out, "%s:%u:%u", visible_text(source_path(sources, span.file), LONGEST_TEXT, arena),
            position.line, position.column);
}

void write_xref_text(FILE *out, const Sources *sources, const References *references) {
    FOR_EACH (const Reference, reference, *references) {
        Arena arena = {0};
        print_place(out, sources, reference->span, &arena);
        fprintf(out, ": %-5s %s -> ", role_names[reference->role],
                visible_span(sources, reference->span, LONGEST_TEXT, &arena));
        if (reference->declaration.file == NONE)
            fputs("Standard", out);
        else
            print_place(out, sources, reference->declaration, &arena);
        fputc('\n', out);
        arena_free(&arena);
    }
}

/* Each path is quoted once, into `paths`, since there are as many references as names. */
static void print_place_fields(FILE *out, const Sources *sources, Span span, char **paths) {
    if (!paths[span.file]) {
        json_t *path = text_json(source_path(sources, span.file));
        paths[span.file] = json_dumps(path, JSON_ENCODE_ANY);
        json_decref(path);
        if (!paths[span.file])
            out_of_memory();
    }
    Position position = span_position(sources, span);
    fprintf(out, "\"file\": %s, \"line\": %u, \"column\": %u", paths[span.file], position.line,
            position.column);
}

void write_xref_json(FILE *out, const Sources *sources, const References *references) {
    char **paths = ALLOCATE(char *, sources->files.count);
    JsonWriter writer = document_begin(out, "tdn-xref");
    document_list_begin(&writer, "references");
    FOR_EACH (const Reference, reference, *references) {
        document_next_item(&writer);
        fputc('{', out);
        print_place_fields(out, sources, reference->span, paths);
        fprintf(out, ", \"role\": \"%s\", \"declaration\": ", role_names[reference->role]);
        if (reference->declaration.file == NONE) {
            fputs("null}", out);
            continue;
        }
        fputc('{', out);
        print_place_fields(out, sources, reference->declaration, paths);
        fputs("}}", out);
    }
    document_list_end(&writer);
    document_end(&writer);
    for (uint32_t file = 0; file < sources->files.count; file++)
        free(paths[file]);
    free(paths);
}
