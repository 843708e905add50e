/* The whole program (RM 10.2): the elaboration of its library units, the environment task, and the
 * bodies that those lead to. */
#include "parser/flow/lower.h"

#include "base/memory.h"
#include "parser/flow/bodies.h"
#include "parser/flow/calls/call_sets.h"
#include "parser/flow/clients.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/predefined/predefined.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/statements/statements.h"
#include "parser/flow/types/traits.h"
#include "parser/flow/whole.h"

typedef struct {
    IdVector packages; /* their bodies, in the order of elaboration */
    Entities offered;  /* what a library shows its clients */
    Entity *main;

} Environment;

/* ---- Library units ---- */

static Span end_of(const Node *item) {
    const Node *end = item->kind == NODE_PACKAGE_DECLARATION ? item->specification.end
                      : item->kind == NODE_PACKAGE_BODY || item->kind == NODE_SUBPROGRAM_BODY
                          ? item->body.end
                          : NULL;
    return end ? end->span : item->span;
}

/* A unit whose elaboration does nothing has no body in the graph. */
static void drop_if_empty(Flow *flow, Environment *environment, BodyId id, uint32_t statements) {
    Program *program = flow->program;
    const Body *body = &program->bodies.items[id];
    if (body->step_count > 2 || id + 1 != program->bodies.count) {
        PUSH(&environment->packages, id);
        return;
    }
    program->steps.count = body->start;
    program->statements.count = statements;
    program->bodies.count = flow->work.count = id;
}

/* `item` is NULL for a generic that stands for its instances. */
static void elaborate_unit(Flow *flow, Environment *environment, Entity *unit, const Node *item) {
    const Node *shown = item ? item : unit->declaration;
    uint32_t statements = flow->program->statements.count;
    Body made = named_body(flow, (Body){.kind = BODY_PACKAGE, .parent = NONE}, unit, "");
    made.span = shown->span;
    BodyId id = add_body(flow, made, (Work){0});
    begin_frame(flow, id);
    OpenBody body;
    open_body(flow, &body, header_span(shown), end_of(shown));
    body.scope.is_library = true;
    Activation activation = new_activation(end_of(shown));
    flow->frame.activation = &activation;
    if (item)
        elaborate_declaration(flow, item);
    else
        elaborate_template(flow, unit);
    activate(flow, &activation);
    leave_body(flow, &body);
    close_body(flow, &body);
    end_frame(flow);
    drop_if_empty(flow, environment, id, statements);
}

static bool names_finalization(const Flow *flow, const Unit *unit) {
    FOR_EACH_NODE (clause, unit->tree->unit.context)
        FOR_EACH_NODE (name, clause->kind == NODE_WITH_CLAUSE ? clause->list.items : NULL)
            if (is_among(symbol_text(flow->symbols, name->symbol), "finalization"))
                return true;
    return false;
}

static void survey_units(Flow *flow, const Library *library) {
    UnitList inputs = library_inputs(library), units = program_units(flow->names);
    for (uint32_t i = 0; i < inputs.count; i++) {
        map_put(&flow->input_files, inputs.items[i]->file, 1);
        flow->has_controlled |= names_finalization(flow, inputs.items[i]);
    }
    for (uint32_t i = 0; i < units.count; i++)
        if (units.items[i]->origin != ORIGIN_PREDEFINED)
            flow->has_controlled |= names_finalization(flow, units.items[i]);
}

static void elaborate_units(Flow *flow, Environment *environment) {
    UnitList units = program_units(flow->names);
    for (uint32_t i = 0; i < units.count; i++) {
        const Unit *unit = units.items[i];
        const Node *item = unit->tree->unit.item;
        Entity *entity = unit->tree->entity;
        if (unit->origin == ORIGIN_PREDEFINED || !item || !entity)
            continue;
        elaborate_unit(flow, environment, entity, item);
        if (unit->origin == ORIGIN_INPUT && !entity->is_generic && entity->declaration &&
            (entity->declaration == item || item->kind == NODE_INSTANTIATION))
            PUSH(&environment->offered, entity);
    }
    for (uint32_t i = 0; !environment->main && i < flow->generics.count; i++) {
        Entity *generic = flow->generics.items[i];
        if (map_add(&flow->instantiated, generic->id)) {
            elaborate_unit(flow, environment, generic, NULL);
            PUSH(&environment->offered, generic);
        }
    }
}

/* ---- The environment ---- */

static bool has_library_tasks(const Program *program) {
    FOR_EACH (Creation, creation, program->creations)
        if (is_library_task(creation))
            return true;
    return false;
}

static void lower_environment(Flow *flow, Environment *environment) {
    const Node *main = environment->main ? body_of(flow->names, environment->main) : NULL;
    bool awaits = !environment->main || has_library_tasks(flow->program);
    bool has_end = main && (awaits || flow->library_objects.count);
    begin_frame(flow, ENVIRONMENT_BODY);
    OpenBody body;
    OpenStatement unshown = new_statement(STATEMENT_CALL, NO_SPAN);
    open_body(flow, &body, NO_SPAN, has_end ? end_of(main) : NO_SPAN);
    body.scope.master = awaits ? LIBRARY_MASTER : NONE;
    body.scope.adopts = awaits;
    FOR_EACH (Object, object, flow->library_objects)
        finalize_at_scope_end(flow, *object);
    enter_statement(flow, &unshown);

    FOR_EACH (uint32_t, package, environment->packages)
        emit_call_of(flow, *package, (Step){.kind = STEP_CALL});
    begin_statements(flow);
    if (environment->main)
        call_as_client(flow, environment->main);
    else
        lower_clients(flow, &environment->offered);
    leave_statement(flow);
    leave_body(flow, &body);
    close_body(flow, &body);
    end_frame(flow);
}

static void lower_uncalled(Flow *flow) {
    for (uint32_t next = 0; next < flow->uncalled.count;) {
        for (; next < flow->uncalled.count; next++) {
            Entity *entity = flow->uncalled.items[next];
            if (is_callable(entity))
                subprogram_body(flow, entity);
            else if (entity->type && type_kind(entity->type) == TYPE_TASK)
                task_body(flow, entity->type);
        }
        lower_queued_bodies(flow);
    }
}

void free_tables(Flow *flow) {
    Map *maps[] = {
        &flow->components,   &flow->entries,        &flow->exceptions,   &flow->bodies,
        &flow->states,       &flow->labels,         &flow->traits,       &flow->type_masters,
        &flow->collections,  &flow->control_bodies, &flow->frozen,       &flow->variants,
        &flow->activations,  &flow->attributes,     &flow->descriptions, &flow->clients,
        &flow->input_files,  &flow->warned,         &flow->instantiated, &flow->known_types,
        &flow->known_bodies, &flow->call_set_keys};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(maps[i]);
    free_call_sets(flow);
    VECTOR_FREE(&flow->places);
    VECTOR_FREE(&flow->work);
    VECTOR_FREE(&flow->expansions);
    VECTOR_FREE(&flow->tagged_types);
    VECTOR_FREE(&flow->library_objects);
    VECTOR_FREE(&flow->generics);
    VECTOR_FREE(&flow->uncalled);
    VECTOR_FREE(&flow->exported);

    VECTOR_FREE(&flow->default_outputs);
    arena_free(&flow->scratch);
}

/* For real programs, by the size of their text. */
enum { TEXT_PER_STEP = 80, TEXT_PER_MENTION = 70 };

static size_t text_size(const Sources *sources) {
    size_t size = 0;
    FOR_EACH (const SourceFile, file, sources->files)
        size += file->length;
    return size;
}

/* A vector that doubles is copied each time, and touches twice the memory. */
static void reserve_room(Program *program, size_t text) {
    program->steps.capacity = (uint32_t)(text / TEXT_PER_STEP);
    program->steps.items = reallocate(NULL, program->steps.capacity, sizeof(Step));
    program->mentions.capacity = (uint32_t)(text / TEXT_PER_MENTION);
    program->mentions.items = reallocate(NULL, program->mentions.capacity, sizeof(Mention));
}

/* revision/replay.c follows the same order. */
void lower_whole_program(Flow *flow, Library *library) {
    const Unit *unit = library_main(library);
    Entity *main = unit ? unit->tree->entity : NULL;
    Environment environment = {.main = main && is_callable(main) ? main : NULL};
    *flow->program = (Program){.sources = flow->sources, .is_library = !environment.main};
    reserve_room(flow->program, text_size(flow->sources));
    flow->frame.body = NONE;
    reserve_ids(flow);
    survey_units(flow, library);
    Body body = {.kind = BODY_ENVIRONMENT, .parent = NONE};
    add_body(flow, named_body(flow, body, environment.main, environment.main ? "" : "environment"),
             (Work){0});
    elaborate_units(flow, &environment);
    /* The environment waits only if there are library tasks, which any body may allocate. */
    if (environment.main)
        subprogram_body(flow, ultimate_entity(environment.main));
    if (flow->journal)
        flow->journal->main = ultimate_entity(environment.main);
    lower_queued_bodies(flow);
    lower_environment(flow, &environment);
    lower_queued_bodies(flow);
    lower_uncalled(flow);
    finish_call_sets(flow);
    redirect_output(flow);
    let_delays_move_clock(flow, 0);
    record_tasks(flow);
    VECTOR_FREE(&environment.packages);
    VECTOR_FREE(&environment.offered);
}

void lower_program(Program *program, Library *library, Resolution *names, const Sources *sources,
                   SymbolTable *symbols, Diagnostics *diagnostics) {
    Flow flow = {.program = program,
                 .names = names,
                 .sources = sources,
                 .symbols = symbols,
                 .diagnostics = diagnostics};
    lower_whole_program(&flow, library);
    free_tables(&flow);
}
