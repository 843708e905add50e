/* A slice for people: of each body that it touches, the heading, the marked lines, and a few
 * lines around them. */
#include "export/slice.h"

#include "base/map.h"
#include "export/sections.h"
#include "export/visible.h"

enum { CONTEXT_LINES = 3, MOST_TASKS_NAMED = 4 };

typedef enum { MARK_NONE, MARK_SLICE, MARK_CRITERION } Mark;

static const struct {
    char sign;
    const char *color;
} mark_styles[] = {{' ', "\033[2m"}, {'>', "\033[32m"}, {'*', "\033[1;33m"}};

typedef struct {
    FileId file;
    uint32_t number;
    Mark mark;
} Line;

typedef struct {
    FILE *out;
    bool in_color;
    const SliceResult *slice;
    const Sources *sources;
    Sections sections;
    Map owners; /* file and line -> a section with a statement there; the present one if it has */
    VECTOR(Line) lines; /* to be shown of the present section */
    Arena arena;
} Printer;

static Span span_of(const Printer *printer, StatementId statement) {
    return printer->sections.program->statements.items[statement].span;
}

static Mark mark_of(const Printer *printer, StatementId statement) {
    if (ids_find(printer->slice->criterion, statement) != NONE)
        return MARK_CRITERION;
    return ids_find(printer->slice->statements, statement) != NONE ? MARK_SLICE : MARK_NONE;
}

static void claim_lines(Printer *printer, uint32_t section) {
    FOR_EACH (const uint32_t, statement, printer->sections.list.items[section].rows) {
        Span span = span_of(printer, *statement);
        uint32_t last = span_last_line(printer->sources, span);
        for (uint32_t line = span_line(printer->sources, span); line <= last; line++)
            map_put(&printer->owners, pair_key(span.file, line), section);
    }
}

/* Goes up or down from a line, and stops short of another body. */
static void add_context(Printer *printer, uint32_t section, Line line, int direction) {
    for (int distance = 0; distance < CONTEXT_LINES; distance++) {
        line.number += (uint32_t)direction;
        if (line.number < 1 || line.number > source_line_count(printer->sources, line.file))
            return;
        uint32_t owner = map_get(&printer->owners, pair_key(line.file, line.number));
        if (owner != NONE && owner != section)
            return;
        PUSH(&printer->lines, line);
    }
}

static void add_statement(Printer *printer, StatementId statement, Mark mark) {
    Span span = span_of(printer, statement);
    uint32_t last = span_last_line(printer->sources, span);
    for (uint32_t line = span_line(printer->sources, span); line <= last; line++)
        PUSH(&printer->lines, (Line){span.file, line, mark});
}

/* By place, and on one line the strongest mark first. */
static int compare_lines(const void *left_line, const void *right_line) {
    const Line *left = left_line, *right = right_line;
    uint64_t left_key = pair_key(left->file, left->number),
             right_key = pair_key(right->file, right->number);
    if (left_key != right_key)
        return left_key < right_key ? -1 : 1;
    return (int)right->mark - (int)left->mark;
}

static bool is_within(Line line, Line first, Line last) {
    return line.file == first.file && line.file == last.file && line.number >= first.number &&
           line.number <= last.number;
}

/* Keeps each line once, and context only between the body's start and end. */
static void tidy_lines(Printer *printer, IdList rows) {
    Span start = span_of(printer, rows.items[0]), end = start;
    FOR_EACH (const uint32_t, statement, rows)
        if (span_of(printer, *statement).file == start.file)
            end = span_of(printer, *statement);
    Line first = {start.file, span_line(printer->sources, start), MARK_NONE},
         last = {end.file, span_last_line(printer->sources, end), MARK_NONE};

    qsort(printer->lines.items, printer->lines.count, sizeof(Line), compare_lines);
    uint32_t kept = 0;
    FOR_EACH (const Line, line, printer->lines) {
        const Line *previous = kept ? &printer->lines.items[kept - 1] : NULL;
        bool is_repeated = previous && is_within(*line, *previous, *previous);
        if (!is_repeated && (line->mark != MARK_NONE || is_within(*line, first, last)))
            printer->lines.items[kept++] = *line;
    }
    printer->lines.count = kept;
}

/* False if the slice does not touch the section. */
static bool choose_lines(Printer *printer, uint32_t section) {
    IdList rows = printer->sections.list.items[section].rows;
    printer->lines.count = 0;
    claim_lines(printer, section);
    FOR_EACH (const uint32_t, statement, rows) {
        Mark mark = mark_of(printer, *statement);
        if (mark == MARK_NONE)
            continue;
        Span span = span_of(printer, *statement);
        add_statement(printer, *statement, mark);
        add_context(printer, section,
                    (Line){span.file, span_line(printer->sources, span), MARK_NONE}, -1);
        add_context(printer, section,
                    (Line){span.file, span_last_line(printer->sources, span), MARK_NONE}, +1);
    }
    if (!printer->lines.count)
        return false;
    add_statement(printer, rows.items[0], MARK_NONE);
    tidy_lines(printer, rows);
    return true;
}

static const char *paint(const Printer *printer, const char *code) {
    return printer->in_color ? code : "";
}

static void print_heading(Printer *printer, uint32_t section) {
    const Sections *sections = &printer->sections;
    Arena *arena = &printer->arena;
    fprintf(printer->out, "\n%s%s%s", paint(printer, "\033[1m"),
            body_title(section_body(sections, section), arena), paint(printer, "\033[0m"));
    IdList tasks = sections->list.items[section].tasks;
    for (uint32_t i = 0; section >= sections->task_count && i < tasks.count; i++) {
        if (i == MOST_TASKS_NAMED) {
            fprintf(printer->out, " and %u more", tasks.count - i);
            break;
        }
        fprintf(printer->out, "%s %s", i ? "," : ", run by",
                visible_text(section_body(sections, tasks.items[i])->name, NONE, arena));
    }
}

static void print_lines(Printer *printer) {
    FILE *out = printer->out;
    Arena *arena = &printer->arena;
    const Line *previous = NULL;
    FOR_EACH (const Line, line, printer->lines) {
        if (!previous || previous->file != line->file)
            fprintf(out, "%s(%s)\n", previous ? "" : " ",
                    visible_text(source_path(printer->sources, line->file), NONE, arena));
        else if (previous->number + 1 != line->number)
            fprintf(out, "%s%7s%s\n", paint(printer, mark_styles[MARK_NONE].color), ":",
                    paint(printer, "\033[0m"));
        const char *text = visible_line(printer->sources, line->file, line->number, arena);
        fprintf(out, "%s%c%6u |%s%s%s\n", paint(printer, mark_styles[line->mark].color),
                mark_styles[line->mark].sign, line->number, *text ? " " : "", text,
                paint(printer, "\033[0m"));
        previous = line;
    }
}

const char *slice_title(const SliceResult *slice, Arena *arena) {
    const char *text = slice->goal      ? "Chop from"
                       : slice->forward ? "Forward slice of"
                                        : "Backward slice of";
    for (uint32_t i = 0; i < slice->place_count; i++)
        text = arena_format(arena, "%s%s %s", text, i ? "," : "", slice->places[i]);
    if (slice->goal)
        text = arena_format(arena, "%s to %s", text, slice->goal);
    if (slice->method)
        text = arena_format(arena, "%s in one run, by %s", text, slice->method);
    uint32_t total = net_statement_count(slice->net);
    return arena_format(arena, "%s: %u of %u statement%s", visible_text(text, NONE, arena),
                        slice->statements.count, total, plural(total));
}

void print_slice_text(FILE *out, const SliceResult *slice, bool in_color) {
    Printer printer = {.out = out,
                       .in_color = in_color,
                       .slice = slice,
                       .sources = net_program(slice->net)->sources,
                       .sections = sections_of(slice->net)};
    IdVector order = sections_by_task(&printer.sections);
    FOR_EACH (const uint32_t, section, order)
        claim_lines(&printer, *section);
    fprintf(out, "%s\n", slice_title(slice, &printer.arena));
    FOR_EACH (const uint32_t, section, order) {
        if (choose_lines(&printer, *section)) {
            print_heading(&printer, *section);
            print_lines(&printer);
        }
    }
    VECTOR_FREE(&order);
    VECTOR_FREE(&printer.lines);
    map_free(&printer.owners);
    arena_free(&printer.arena);
    sections_free(&printer.sections);
}
