/* Reads a place in the source, and finds the statements and names there. */
#include "base/relation.h"
#include "base/spelling.h"
#include "parser/source/files.h"
#include "taskdep/slice/slice.h"

#include <string.h>
#include <utf8proc.h>

typedef struct {
    const Program *program;
    Diagnostics *diagnostics;
    Arena arena;
    const char *file_name, *variable; /* the variable may be NULL */
    uint32_t line;
    FileId file;
} Reader;

typedef VECTOR(const char *) Names;

static bool read_line_number(const char *begin, const char *end, uint32_t *line) {
    uint64_t number = 0;
    for (const char *at = begin; at < end; at++) {
        if (*at < '0' || *at > '9' || number > UINT32_MAX / 10 - 1)
            return false;
        number = number * 10 + (uint64_t)(*at - '0');
    }
    *line = (uint32_t)number;
    return begin < end;
}

/* A file's name may hold colons, so the line is the last field that is a number. */
static bool split_place(Reader *reader, const char *place) {
    const char *end = place + strlen(place);
    for (const char *at = end; at-- > place + 1;) {
        if (*at != ':')
            continue;
        if (read_line_number(at + 1, end, &reader->line)) {
            reader->file_name = arena_string(&reader->arena, place, (size_t)(at - place));
            reader->variable = *end && end[1] ? end + 1 : NULL;
            return true;
        }
        end = at;
    }
    report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
           "'%s' is not a place: write FILE:LINE or FILE:LINE:VARIABLE", place);
    return false;
}

static bool is_tail_of(const char *tail, const char *path) {
    size_t tail_length = strlen(tail), length = strlen(path);
    return tail_length < length && path[length - tail_length - 1] == '/' &&
           !strcmp(path + length - tail_length, tail);
}

static bool is_same_file(const char *left, const char *right) {
    char *first = realpath(left, NULL), *second = realpath(right, NULL);
    bool is_same = first && second && !strcmp(first, second);
    free(first);
    free(second);
    return is_same || !strcmp(left, right);
}

static void report_unknown_file(Reader *reader) {
    const Sources *sources = reader->program->sources;
    Names names = {0};
    FOR_EACH (const SourceFile, file, sources->files)
        PUSH(&names, path_name(file->path));
    uint32_t nearest = nearest_name(path_name(reader->file_name), names.items, names.count);
    if (nearest == NONE)
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "the program has no file '%s'",
               reader->file_name);
    else
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN,
               "the program has no file '%s'; did you mean '%s'?", reader->file_name,
               source_path(sources, nearest));
    VECTOR_FREE(&names);
}

static bool find_file(Reader *reader) {
    const Sources *sources = reader->program->sources;
    FileId rival = NONE;
    reader->file = NONE;
    for (FileId file = 0; file < sources->files.count; file++) {
        const char *path = source_path(sources, file);
        if (!strcmp(path_name(path), path_name(reader->file_name)) &&
            is_same_file(path, reader->file_name)) {
            reader->file = file;
            return true;
        }
        if (is_tail_of(reader->file_name, path))
            *(reader->file == NONE ? &reader->file : &rival) = file;
    }
    if (reader->file == NONE)
        report_unknown_file(reader);
    else if (rival != NONE)
        report(reader->diagnostics, SEVERITY_ERROR, NO_SPAN, "'%s' could be '%s' or '%s'",
               reader->file_name, source_path(sources, reader->file), source_path(sources, rival));
    return reader->file != NONE && rival == NONE;
}

static Span line_span(const Reader *reader) {
    const SourceFile *file = &reader->program->sources->files.items[reader->file];
    if (reader->line < 1 || reader->line > file->line_starts.count)
        return NO_SPAN;
    uint32_t begin = file->line_starts.items[reader->line - 1];
    begin += (uint32_t)strspn(file->text + begin, " \t");
    return (Span){reader->file, begin, begin};
}

static void report_no_statement(Reader *reader, uint32_t before, uint32_t after) {
    const char *advice = "nothing in this file is run";
    if (before && after != NONE)
        advice = arena_format(&reader->arena, "the nearest are on lines %u and %u", before, after);
    else if (before || after != NONE)
        advice = arena_format(&reader->arena, "the nearest is on line %u", before ? before : after);
    report(reader->diagnostics, SEVERITY_ERROR, line_span(reader),
           "no statement on line %u of %s; %s", reader->line, reader->file_name, advice);
}

/* Those that begin on the line, or failing that those that run over it. */
static bool find_statements(Reader *reader, IdVector *statements) {
    const Program *program = reader->program;
    IdVector covering = {0};
    uint32_t before = 0, after = NONE;
    for (StatementId id = 0; id < program->statements.count; id++) {
        Span span = program->statements.items[id].span;
        if (span.file != reader->file || program->statements.items[id].kind == STATEMENT_POOL)
            continue;
        uint32_t line = span_line(program->sources, span);
        if (line == reader->line)
            PUSH(statements, id);
        else if (line > reader->line)
            after = line < after ? line : after;
        else if (span_last_line(program->sources, span) >= reader->line)
            PUSH(&covering, id);
        else
            before = line > before ? line : before;
    }
    if (!statements->count)
        ids_append(statements, ids_view(&covering));
    VECTOR_FREE(&covering);
    if (!statements->count)
        report_no_statement(reader, before, after);
    return statements->count;
}

/* Without blanks or letter case. */
static const char *normalized(Reader *reader, const char *name) {
    utf8proc_uint8_t *folded = utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)name);
    const char *from = folded ? (const char *)folded : name;
    char *text = arena_allocate(&reader->arena, strlen(from) + 1), *out = text;
    for (; *from; from++)
        if (*from != ' ')
            *out++ = *from;
    free(folded);
    return text;
}

static void report_no_variable(Reader *reader, const Names *names) {
    uint32_t nearest = nearest_name(reader->variable, names->items, names->count);
    const char *advice = "it names none";
    if (nearest < names->count) {
        advice = arena_format(&reader->arena, "did you mean '%s'?", names->items[nearest]);
    } else {
        for (uint32_t i = 0; i < names->count; i++)
            advice = arena_format(&reader->arena, "%s '%s'",
                                  i ? arena_format(&reader->arena, "%s,", advice) : "it names",
                                  names->items[i]);
    }
    report(reader->diagnostics, SEVERITY_ERROR, line_span(reader),
           "no variable '%s' in this statement; %s", reader->variable, advice);
}

static void add_name(Names *names, const char *name) {
    enum { MOST_SUGGESTIONS = 12 };
    FOR_EACH (const char *, known, *names)
        if (!strcmp(*known, name))
            return;
    if (names->count < MOST_SUGGESTIONS)
        PUSH(names, name);
}

/* `X` also finds `P.X`, where nothing is written just `X`. */
static bool find_mentions(Reader *reader, Criterion *criterion) {
    const Program *program = reader->program;
    const char *wanted = normalized(reader, reader->variable);
    IdVector selected = {0};
    Names names = {0};
    for (uint32_t id = 0; id < program->mentions.count; id++) {
        const Mention *mention = &program->mentions.items[id];
        if (ids_find(ids_view(&criterion->statements), mention->statement) == NONE)
            continue;
        const char *written = span_one_line(program->sources, mention->span, &reader->arena);
        const char *name = normalized(reader, written), *dot = strrchr(name, '.');
        if (!strcmp(name, wanted))
            PUSH(&criterion->mentions, id);
        else if (dot && !strcmp(dot + 1, wanted))
            PUSH(&selected, id);
        add_name(&names, written);
    }
    if (!criterion->mentions.count)
        ids_append(&criterion->mentions, ids_view(&selected));
    if (!criterion->mentions.count)
        report_no_variable(reader, &names);
    criterion->statements.count = 0;
    FOR_EACH_ID (id, ids_view(&criterion->mentions))
        PUSH(&criterion->statements, program->mentions.items[id].statement);
    ids_sort_unique(&criterion->statements);
    VECTOR_FREE(&selected);
    VECTOR_FREE(&names);
    return criterion->mentions.count;
}

bool criterion_parse(const Program *program, const char *place, Diagnostics *diagnostics,
                     Criterion *criterion) {
    Reader reader = {.program = program, .diagnostics = diagnostics};
    *criterion = (Criterion){0};
    bool is_found = split_place(&reader, place) && find_file(&reader) &&
                    find_statements(&reader, &criterion->statements) &&
                    (!reader.variable || find_mentions(&reader, criterion));
    arena_free(&reader.arena);
    return is_found;
}

void criterion_free(Criterion *criterion) {
    VECTOR_FREE(&criterion->statements);
    VECTOR_FREE(&criterion->mentions);
}
