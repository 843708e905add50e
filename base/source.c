/* Keeps where each line starts, so that a position is a binary search away. */
#include "base/source.h"

#include "base/memory.h"

#include <ctype.h>
#include <string.h>

static char *copy_text(const char *text, size_t length) {
    char *copy = reallocate(NULL, length + 2, 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = copy[length + 1] = '\0';
    return copy;
}

FileId sources_add(Sources *sources, const char *path, const char *text, size_t length) {
    SourceFile file = {.path = copy_text(path, strlen(path)),
                       .text = copy_text(text, length),
                       .length = (uint32_t)length};
    const char *line = file.text, *end = file.text + length;
    do {
        PUSH(&file.line_starts, (uint32_t)(line - file.text));
        line = memchr(line, '\n', (size_t)(end - line));
    } while (line && ++line < end);
    PUSH(&sources->files, file);
    return sources->files.count - 1;
}

static void file_free(SourceFile *file) {
    free(file->path);
    free(file->text);
    free(file->line_starts.items);
}

void sources_replace(Sources *sources, FileId file, Text text) {
    sources_add(sources, source_path(sources, file), text.text, text.length);
    file_free(&sources->files.items[file]);
    sources->files.items[file] = POP(&sources->files);
}

void sources_free(Sources *sources) {
    FOR_EACH (SourceFile, file, sources->files)
        file_free(file);
    VECTOR_FREE(&sources->files);
}

const char *source_path(const Sources *sources, FileId file) {
    return sources->files.items[file].path;
}

uint32_t source_line_count(const Sources *sources, FileId file) {
    return sources->files.items[file].line_starts.count;
}

Text source_line(const Sources *sources, FileId file, uint32_t line) {
    const SourceFile *source = &sources->files.items[file];
    uint32_t begin = source->line_starts.items[line - 1];
    uint32_t end =
        line < source->line_starts.count ? source->line_starts.items[line] : source->length;
    if (end > begin && source->text[end - 1] == '\n')
        end--;
    return (Text){source->text + begin, end - begin};
}

uint32_t span_line(const Sources *sources, Span span) {
    const IdVector *starts = &sources->files.items[span.file].line_starts;
    uint32_t low = 1, high = starts->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (starts->items[middle] <= span.begin)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t span_last_line(const Sources *sources, Span span) {
    if (span.end > span.begin)
        span.begin = span.end - 1;
    return span_line(sources, span);
}

/* Eight at a time where they are ASCII, since a generated program may be one long line. */
static uint32_t count_characters(const char *text, uint32_t length) {
    uint32_t count = length;
    for (uint32_t at = 0; at < length;) {
        uint64_t word = UINT64_MAX;
        if (length - at >= sizeof word)
            memcpy(&word, text + at, sizeof word);
        if (word & 0x8080808080808080)
            count -= ((unsigned char)text[at++] & 0xc0) == 0x80;
        else
            at += sizeof word;
    }
    return count;
}

Position span_position(const Sources *sources, Span span) {
    const SourceFile *source = &sources->files.items[span.file];
    uint32_t line = span_line(sources, span), start = source->line_starts.items[line - 1];
    return (Position){line, 1 + count_characters(source->text + start, span.begin - start)};
}

Text span_text(const Sources *sources, Span span) {
    return (Text){sources->files.items[span.file].text + span.begin, span.end - span.begin};
}

char *span_one_line(const Sources *sources, Span span, Arena *arena) {
    Text source = span_text(sources, span);
    char *line = arena_allocate(arena, (size_t)source.length + 1), *out = line;
    char quote = '\0'; /* that opened the string, which RM J.2 lets be a percent sign */
    for (const char *at = source.text, *end = at + source.length; at < end; at++) {
        bool in_string = quote;
        if (!in_string && at + 1 < end && at[0] == '-' && at[1] == '-') {
            while (at + 1 < end && (at[1] < '\n' || at[1] > '\f'))
                at++;
        } else if (!in_string && isspace((unsigned char)*at)) {
            if (out > line && out[-1] != ' ')
                *out++ = ' ';
        } else {
            bool is_character_literal =
                !in_string && at > source.text && at + 1 < end && at[-1] == '\'' && at[1] == '\'';
            if (in_string ? *at == quote : (*at == '"' || *at == '%') && !is_character_literal)
                quote = (char)(in_string ? '\0' : *at);
            *out++ = *at;
        }
    }
    if (out > line && out[-1] == ' ')
        out[-1] = '\0';
    return line;
}

int span_compare(const Sources *sources, Span left, Span right) {
    if (left.file != right.file) {
        int order = strcmp(source_path(sources, left.file), source_path(sources, right.file));
        if (order)
            return order;
    }
    if (left.begin != right.begin)
        return left.begin < right.begin ? -1 : 1;
    return (left.end > right.end) - (left.end < right.end);
}
