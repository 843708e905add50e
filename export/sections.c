/* Sorts bodies into sections and statements into rows. */
#include "export/sections.h"

#include "base/dotted.h"
#include "base/memory.h"
#include "base/symbol.h"
#include "export/source_order.h"
#include "export/visible.h"
#include "taskdep/pdg/links.h"

#include <string.h>

static void add_section(Sections *sections, BodyId body) {
    sections->section_of_body[body] = sections->list.count;
    PUSH(&sections->list, (Section){.body = body, .tasks = net_tasks_of(sections->net, body)});
}

/* The environment bears the main subprogram's name. */
static bool is_main(const Program *program, const Body *body) {
    return !program->is_library && body->kind == BODY_SUBPROGRAM &&
           strcmp(body->name, program->bodies.items[ENVIRONMENT_BODY].name) == 0;
}

static void place_bodies(Sections *sections) {
    const Program *program = sections->program;
    for (TaskId task = 0; task < sections->task_count; task++)
        add_section(sections, net_task(sections->net, task)->body);

    bool *has_statements = ALLOCATE(bool, program->bodies.count);
    FOR_EACH (const Statement, statement, program->statements)
        has_statements[statement->body] = true;
    IdVector others = {0};
    for (BodyId body = 0; body < program->bodies.count; body++) {
        if (sections->section_of_body[body] != NONE || !has_statements[body])
            continue;
        if (is_main(program, &program->bodies.items[body]))
            sections->section_of_body[body] = ENVIRONMENT_TASK;
        else
            PUSH(&others, body);
    }
    sort_bodies(program, &others);
    FOR_EACH (const uint32_t, body, others)
        add_section(sections, *body);
    VECTOR_FREE(&others);
    free(has_statements);
}

static void add_row(Sections *sections, StatementId statement) {
    IdList *rows = &sections->list.items[section_of(sections, statement)].rows;
    uint32_t position = (uint32_t)(rows->items - sections->listing) + rows->count++;
    sections->listing[position] = statement;
    sections->position_of[statement] = position;
}

static void place_statements(Sections *sections) {
    const Program *program = sections->program;
    IdVector order = {0};
    for (StatementId statement = 0; statement < program->statements.count; statement++) {
        PUSH(&order, statement);
        sections->list.items[section_of(sections, statement)].rows.count++;
    }
    const StatementId *room = sections->listing;
    FOR_EACH (Section, section, sections->list) {
        uint32_t count = section->rows.count;
        section->rows = (IdList){room, 0};
        room += count;
    }
    sort_statements(program, &order);
    /* Starts go first: a default expression stands elsewhere than its body, perhaps before it. */
    FOR_EACH (const uint32_t, statement, order)
        if (program->statements.items[*statement].kind == STATEMENT_START)
            add_row(sections, *statement);
    FOR_EACH (const uint32_t, statement, order)
        if (program->statements.items[*statement].kind != STATEMENT_START)
            add_row(sections, *statement);
    VECTOR_FREE(&order);
}

Sections sections_of(Net *net) {
    const Program *program = net_program(net);
    Sections sections = {.net = net,
                         .program = program,
                         .task_count = net_task_count(net),
                         .section_of_body = allocate_ids(program->bodies.count),
                         .listing = allocate_ids(program->statements.count),
                         .position_of = allocate_ids(program->statements.count)};
    place_bodies(&sections);
    place_statements(&sections);
    return sections;
}

void sections_free(Sections *sections) {
    VECTOR_FREE(&sections->list);
    free(sections->section_of_body);
    free(sections->listing);
    free(sections->position_of);
}

TaskId section_owner(const Sections *sections, uint32_t section) {
    if (section < sections->task_count)
        return section;
    IdList tasks = sections->list.items[section].tasks;
    bool is_shared = tasks.count != 1 || is_protected_body(section_body(sections, section));
    return is_shared ? NONE : tasks.items[0];
}

const char *enclosing_name(const Body *body, Arena *arena) {
    return arena_string(arena, body->name, name_prefix_length(body->name));
}

/* Tasks come first, then protected units, then NONE. The instances of a generic share their
 * source, so only its name tells which protected unit a body belongs to. */
static uint32_t group_of(const Sections *sections, uint32_t section, SymbolTable *units) {
    const Body *body = section_body(sections, section);
    if (!is_protected_body(body))
        return section_owner(sections, section);
    return sections->task_count + symbol_of(units, enclosing_name(body, &units->arena));
}

IdVector sections_by_task(const Sections *sections) {
    uint32_t shared = sections->list.count + 1;
    IdVector *groups = ALLOCATE(IdVector, shared + 1), order = {0};
    SymbolTable units = {0};
    for (uint32_t section = 0; section < sections->list.count; section++) {
        uint32_t group = group_of(sections, section, &units);
        PUSH(&groups[group == NONE ? shared : group], section);
    }
    for (uint32_t group = 0; group <= shared; group++) {
        ids_append(&order, ids_view(&groups[group]));
        VECTOR_FREE(&groups[group]);
    }
    symbol_table_free(&units);
    free(groups);
    return order;
}

const char *body_kind_name(const Body *body) {
    static const char *const kinds[] = {
        [BODY_ENVIRONMENT] = "main task", [BODY_TASK] = "task",
        [BODY_HANDLER] = "handler",       [BODY_SUBPROGRAM] = "subprogram",
        [BODY_PACKAGE] = "package",       [BODY_PROTECTED_SUBPROGRAM] = "protected subprogram",
        [BODY_PROTECTED_ENTRY] = "entry",
    };
    return kinds[body->kind];
}

const char *body_title(const Body *body, Arena *arena) {
    return arena_format(arena, "%s %s", body_kind_name(body),
                        visible_text(body->name, NONE, arena));
}
