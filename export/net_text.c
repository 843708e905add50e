/* A net as the paper lists it (its Figures 7, 8 and 9), with each row's source at its end. */
#include "export/net.h"

#include "export/number.h"
#include "export/visible.h"

enum { SOURCE_COLUMN = 56, LONGEST_SOURCE = 100 };

static void print_heading(FILE *out, const Sections *sections, uint32_t number, Arena *arena) {
    const Section *section = &sections->list.items[number];
    bool is_task = number < sections->task_count;
    fprintf(out, "%s No. %u (%s)", is_task ? "Task" : "Body", number + 1,
            visible_text(section_body(sections, number)->name, NONE, arena));
    FileId file = sections->program->statements.items[section->rows.items[0]].span.file;
    fprintf(out, " in %s",
            visible_text(source_path(sections->program->sources, file), NONE, arena));
    if (is_task && net_task(sections->net, number)->is_many)
        fputs(", several at once", out);
    if (!is_task && section->tasks.count) {
        fprintf(out, ", run by task%s", plural(section->tasks.count));
        FOR_EACH (const uint32_t, task, section->tasks)
            print_number(out, " ", *task + 1);
    }
    fputc('\n', out);
}

/* These three return the width printed. */

static int print_links(FILE *out, NetView *view, StatementId statement) {
    const Sections *sections = &view->sections;
    const ViewLinks *links = view_links(view, statement);
    uint32_t own = section_of(sections, statement);
    bool is_abbreviated = view->options.stage == STAGE_NET;
    int width = 0;
    FOR_EACH (const ViewLink, link, *links) {
        const EdgeStyle *style = &edge_styles[link->kind];
        if (link == links->items || link->kind != link[-1].kind)
            width += fprintf(out, " %s", is_abbreviated ? style->short_name : style->name);
        uint32_t section = section_of(sections, link->to);
        bool names_section = section != own || style->joins_tasks;
        if (names_section)
            width += print_number(out, " ", section + 1);
        width += print_number(out, names_section ? "-" : " ", row_of(sections, link->to) + 1);
    }
    return width;
}

static int print_facts(FILE *out, const NetView *view, Arena *arena) {
    int width = 0;
    for (FactKind kind = 0; kind < FACT_KIND_COUNT; kind++) {
        Names names = view_facts(view, kind, arena);
        if (names.count)
            width += fprintf(out, " %s", fact_name(kind));
        for (uint32_t i = 0; i < names.count; i++)
            width += fprintf(out, " %s", names.items[i]);
    }
    return width;
}

static int print_place(FILE *out, const Sections *sections, StatementId statement, Arena *arena) {
    const Program *program = sections->program;
    const Section *section = &sections->list.items[section_of(sections, statement)];
    Span span = program->statements.items[statement].span;
    int width = fprintf(out, "%u: line %u", row_of(sections, statement) + 1,
                        span_line(program->sources, span));
    if (span.file != program->statements.items[section->rows.items[0]].span.file)
        width += fprintf(out, " of %s",
                         visible_text(source_path(program->sources, span.file), NONE, arena));
    return width;
}

static void print_row(FILE *out, NetView *view, StatementId statement, Arena *arena) {
    const Sections *sections = &view->sections;
    const Program *program = sections->program;
    int width = print_place(out, sections, statement, arena);
    width += print_links(out, view, statement);
    if (view->options.stage == STAGE_DEFUSE)
        width += print_facts(out, view, arena);
    fprintf(out, "%*s  -- %s%s\n", width < SOURCE_COLUMN ? SOURCE_COLUMN - width : 0, "",
            visible_text(statement_text(program, statement, arena), LONGEST_SOURCE, arena),
            merged_mark(view, statement, arena));
}

void print_net_text(FILE *out, NetView *view) {
    const Sections *sections = &view->sections;
    bool is_first = true;
    for (uint32_t section = 0; section < sections->list.count && !ferror(out); section++) {
        if (!view_shows_section(view, section))
            continue;
        if (!is_first)
            fputc('\n', out);
        is_first = false;
        Arena arena = {0};
        print_heading(out, sections, section, &arena);
        FOR_EACH (const uint32_t, statement, sections->list.items[section].rows)
            if (view->states[*statement] != NODE_HIDDEN)
                print_row(out, view, *statement, &arena);
        arena_free(&arena);
    }
}
