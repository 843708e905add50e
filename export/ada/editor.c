/* Edits are only recorded until a file is asked for; then one pass over its text makes them. */
#include "export/ada/editor.h"

#include <ctype.h>
#include <string.h>

void edit_replace(Editor *editor, Span span, const char *text) {
    Edit edit = {span, *text ? arena_string(&editor->arena, text, strlen(text)) : "",
                 editor->edits.count, false};
    PUSH(&editor->edits, edit);
    editor->is_sorted = false;
}

void edit_substitute(Editor *editor, Span span, const char *text) {
    edit_replace(editor, span, text);
    LAST(&editor->edits).closes_up = true;
}

void edit_delete(Editor *editor, Span span) { edit_replace(editor, span, ""); }

void edit_insert_before(Editor *editor, Span span, const char *text) {
    edit_replace(editor, (Span){span.file, span.begin, span.begin}, text);
}

void edit_insert_after(Editor *editor, Span span, const char *text) {
    edit_replace(editor, (Span){span.file, span.end, span.end}, text);
}

void editor_free(Editor *editor) {
    VECTOR_FREE(&editor->edits);
    arena_free(&editor->arena);
}

/* ---- The order of edits ---- */

static int compare(uint32_t left, uint32_t right) { return (left > right) - (left < right); }

/* Insertions come first, then the widest span. */
static uint32_t reach(const Edit *edit) {
    return edit->span.begin == edit->span.end ? NONE : edit->span.end;
}

static int compare_edits(const void *left, const void *right) {
    const Edit *a = left, *b = right;
    if (a->span.file != b->span.file)
        return compare(a->span.file, b->span.file);
    if (a->span.begin != b->span.begin)
        return compare(a->span.begin, b->span.begin);
    return reach(a) != reach(b) ? compare(reach(b), reach(a)) : compare(a->order, b->order);
}

static uint32_t first_edit_of(Editor *editor, FileId file) {
    if (!editor->is_sorted && editor->edits.count)
        qsort(editor->edits.items, editor->edits.count, sizeof(Edit), compare_edits);
    editor->is_sorted = true;
    uint32_t low = 0, high = editor->edits.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (editor->edits.items[middle].span.file < file)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* ---- Writing ---- */

typedef struct {
    VECTOR(char) text;
    bool is_line_edited;
} Writer;

static void end_line(Writer *writer) {
    while (writer->is_line_edited && writer->text.count &&
           (LAST(&writer->text) == ' ' || LAST(&writer->text) == '\t'))
        writer->text.count--;
    writer->is_line_edited = false;
}

static void write_text(Writer *writer, const char *text, const char *end) {
    for (; text < end; text++) {
        if (*text == '\n')
            end_line(writer);
        PUSH(&writer->text, *text);
    }
}

/* The length of the character literal at an apostrophe, or 1 for the tick of T'('x'). */
static size_t apostrophe_length(const char *at, const char *begin) {
    if (!at[1] || at[1] == '\n' || at[2] != '\'')
        return 1;
    bool follows_name = at > begin && (isalnum((unsigned char)at[-1]) || at[-1] & 0x80);
    return at[1] == '(' && follows_name && at[3] && at[4] == '\'' ? 1 : 3;
}

/* Literals are passed whole, since two hyphens in one begin no comment. */
static const char *skip_code(const char *at, const char *begin) {
    if (*at == '\'')
        return at + apostrophe_length(at, begin);
    if (*at != '"' && *at != '%') /* RM J.2(4) */
        return at + 1;
    const char *close = at + 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "%\n");
    return close + (*close == *at);
}

/* Writes a blank for each character but the first `covered` of the first line. */
static void write_blanked(Writer *writer, const char *begin, const char *end, size_t covered) {
    for (const char *at = begin; at < end;) {
        if (*at == '\n' || (at[0] == '-' && at[1] == '-')) {
            const char *next = at + (*at == '\n' ? 1 : strcspn(at, "\n"));
            write_text(writer, at, next);
            at = next;
            covered = 0;
            continue;
        }
        writer->is_line_edited = true;
        for (const char *next = skip_code(at, begin); at < next; at++) {
            if ((*at & 0xc0) == 0x80)
                continue;
            if (covered)
                covered--;
            else
                PUSH(&writer->text, *at == '\t' ? '\t' : ' ');
        }
    }
}

Text edited_text(Editor *editor, const Sources *sources, FileId file, Arena *arena) {
    const SourceFile *source = &sources->files.items[file];
    Writer writer = {0};
    uint32_t done = 0;
    for (uint32_t i = first_edit_of(editor, file);
         i < editor->edits.count && editor->edits.items[i].span.file == file; i++) {
        const Edit *edit = &editor->edits.items[i];
        if (edit->span.begin < done)
            continue;
        size_t length = strlen(edit->text);
        write_text(&writer, source->text + done, source->text + edit->span.begin);
        write_text(&writer, edit->text, edit->text + length);
        const char *begin = source->text + edit->span.begin, *end = source->text + edit->span.end;
        if (!edit->closes_up || memchr(begin, '\n', (size_t)(end - begin)))
            write_blanked(&writer, begin, end, length);
        done = edit->span.end;
    }
    write_text(&writer, source->text + done, source->text + source->length);
    end_line(&writer);
    PUSH(&writer.text, '\0');
    Text text = {arena_copy(arena, writer.text.items, writer.text.count), writer.text.count - 1};
    VECTOR_FREE(&writer.text);
    return text;
}
