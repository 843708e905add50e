/* Bodies are paired by their names and places. Any other id is paired when it is first met, and
 * must have the same partner ever after. */
#include "tests/unit/same_graph.h"

#include "base/map.h"
#include "base/memory.h"

#include <stdio.h>
#include <string.h>

typedef enum {
    BODY,
    VARIABLE,
    STATEMENT,
    COMPONENT,
    EXCEPTION,
    ENTRY,
    CREATION,
    MASTER,
    GROUP
} Sort;

typedef struct {
    const Program *a, *b;
    Map forward, backward;
    StepId start_a, start_b; /* of the bodies under comparison */
} Pairing;

static bool pair(Pairing *p, Sort sort, uint32_t a, uint32_t b) {
    if (a == NONE || b == NONE)
        return a == b;
    uint32_t known = map_get(&p->forward, pair_key(sort, a));
    if (known != NONE)
        return known == b;
    map_put(&p->forward, pair_key(sort, a), b);
    return map_add(&p->backward, pair_key(sort, b));
}

static bool same_span(Span a, Span b) {
    return a.file == b.file && a.begin == b.begin && a.end == b.end;
}

static bool same_target(const Pairing *p, StepId a, StepId b) {
    return a == NONE || b == NONE ? a == b : a - p->start_a == b - p->start_b;
}

static bool same_variable(Pairing *p, VariableId a, VariableId b) {
    const Variable *x = &p->a->variables.items[a], *y = &p->b->variables.items[b];
    return pair(p, VARIABLE, a, b) && strcmp(x->name, y->name) == 0 &&
           same_span(x->span, y->span) && pair(p, BODY, x->owner, y->owner) && x->kind == y->kind &&
           x->is_atomic == y->is_atomic;
}

static bool same_component(Pairing *p, ComponentId a, ComponentId b) {
    const Component *x = &p->a->components.items[a], *y = &p->b->components.items[b];
    return pair(p, COMPONENT, a, b) && strcmp(x->name, y->name) == 0 && x->siblings == y->siblings;
}

static bool same_entry(Pairing *p, EntryId a, EntryId b) {
    const Entry *x = &p->a->entries.items[a], *y = &p->b->entries.items[b];
    return pair(p, ENTRY, a, b) && same_span(x->span, y->span) && pair(p, BODY, x->body, y->body) &&
           x->is_open == y->is_open;
}

static bool same_exception(Pairing *p, ExceptionId a, ExceptionId b) {
    return pair(p, EXCEPTION, a, b) && (a == NONE || strcmp(p->a->exceptions.items[a].name,
                                                            p->b->exceptions.items[b].name) == 0);
}

static bool same_creation(Pairing *p, uint32_t a, uint32_t b) {
    const Creation *x = &p->a->creations.items[a], *y = &p->b->creations.items[b];
    return pair(p, CREATION, a, b) && same_span(x->span, y->span) &&
           pair(p, BODY, x->task, y->task) && pair(p, MASTER, x->master, y->master) &&
           pair(p, GROUP, x->group, y->group);
}

static bool same_statement(Pairing *p, StatementId a, StatementId b) {
    if (a == NONE || b == NONE)
        return a == b;
    const Statement *x = &p->a->statements.items[a], *y = &p->b->statements.items[b];
    return pair(p, STATEMENT, a, b) && x->kind == y->kind && same_span(x->span, y->span) &&
           pair(p, BODY, x->body, y->body);
}

static bool same_value(Pairing *p, const Expr *a, const Expr *b) {
    switch (a->kind) {
    case EXPR_VARIABLE:
    case EXPR_NEW:
        return same_variable(p, a->id, b->id);
    case EXPR_COMPONENT:
    case EXPR_FIELD:
        return same_component(p, a->id, b->id);
    case EXPR_SUBPROGRAM:
        return pair(p, BODY, a->id, b->id);
    case EXPR_COUNT:
        return same_entry(p, a->id, b->id);
    default:
        return a->value == b->value;
    }
}

static bool same_expr(Pairing *p, const Expr *a, const Expr *b) {
    if (!a || !b)
        return a == b;
    bool is_same = a->kind == b->kind && a->operation == b->operation && a->count == b->count &&
                   a->holds_access == b->holds_access && a->is_static == b->is_static &&
                   a->is_bound == b->is_bound && a->is_fixed == b->is_fixed && same_value(p, a, b);
    for (uint32_t i = 0; is_same && i < a->count; i++)
        is_same = same_expr(p, a->operands[i], b->operands[i]);
    return is_same;
}

static bool same_parameters(Pairing *p, ParameterList a, ParameterList b) {
    bool is_same = a.count == b.count;
    for (uint32_t i = 0; is_same && i < a.count; i++)
        is_same = same_expr(p, a.items[i].expr, b.items[i].expr) &&
                  a.items[i].mode == b.items[i].mode &&
                  a.items[i].by_reference == b.items[i].by_reference;
    return is_same;
}

static bool same_id(Pairing *p, const Step *a, const Step *b) {
    switch (a->kind) {
    case STEP_RAISE:
        return same_exception(p, a->id, b->id);
    case STEP_RERAISE:
    case STEP_ACCEPT_END:
        return same_target(p, a->id, b->id);
    case STEP_CREATE:
        return same_creation(p, a->id, b->id);
    case STEP_ACTIVATE:
        return pair(p, GROUP, a->id, b->id);
    case STEP_AWAIT:
        return pair(p, MASTER, a->id, b->id);
    case STEP_ENTRY_CALL:
    case STEP_ACCEPT:
        return same_entry(p, a->id, b->id);
    default:
        return a->id == b->id;
    }
}

static bool same_lists(Pairing *p, const Step *a, const Step *b) {
    bool is_same = a->successors.count == b->successors.count &&
                   a->assignments.count == b->assignments.count &&
                   a->callees.count == b->callees.count;
    for (uint32_t i = 0; is_same && i < a->successors.count; i++) {
        Successor x = a->successors.items[i], y = b->successors.items[i];
        is_same = same_target(p, x.step, y.step) && x.alternative == y.alternative &&
                  same_expr(p, x.condition, y.condition);
    }
    for (uint32_t i = 0; is_same && i < a->assignments.count; i++) {
        Assignment x = a->assignments.items[i], y = b->assignments.items[i];
        is_same = same_expr(p, x.target, y.target) && same_expr(p, x.value, y.value) &&
                  x.is_partial == y.is_partial;
    }
    for (uint32_t i = 0; is_same && i < a->callees.count; i++)
        is_same = a->kind == STEP_CATCH
                      ? same_exception(p, a->caught.items[i], b->caught.items[i])
                      : ids_find(b->callees,
                                 map_get(&p->forward, pair_key(BODY, a->callees.items[i]))) != NONE;
    return is_same && same_parameters(p, a->parameters, b->parameters);
}

static bool same_step(Pairing *p, const Step *a, const Step *b) {
    return a->kind == b->kind && a->flags == b->flags && same_id(p, a, b) &&
           pair(p, BODY, a->body, b->body) && same_statement(p, a->statement, b->statement) &&
           same_target(p, a->handler, b->handler) &&
           same_target(p, a->since ? a->since : NONE, b->since ? b->since : NONE) &&
           same_target(p, a->fallthrough, b->fallthrough) && same_span(a->origin, b->origin) &&
           same_expr(p, a->operand, b->operand) && same_expr(p, a->index, b->index) &&
           same_expr(p, a->passes, b->passes) && same_lists(p, a, b);
}

static bool same_body(Pairing *p, const Body *a, const Body *b) {
    p->start_a = a->start;
    p->start_b = b->start;
    bool is_same = a->kind == b->kind && strcmp(a->name, b->name) == 0 &&
                   same_span(a->span, b->span) && pair(p, BODY, a->parent, b->parent) &&
                   a->step_count == b->step_count && same_target(p, a->statements, b->statements) &&
                   same_target(p, a->end, b->end) && same_parameters(p, a->formals, b->formals);
    uint32_t i = 0;
    for (; is_same && i < a->step_count; i++)
        is_same = same_step(p, &p->a->steps.items[a->start + i], &p->b->steps.items[b->start + i]);
    if (!is_same)
        fprintf(stderr, "%s differs from %s after %u steps\n", a->name, b->name, i);
    return is_same;
}

/* ---- Things that are listed apart from their bodies ---- */

typedef struct {
    const Program *program;
    const Body *body;
    uint32_t index;
} Item;

typedef VECTOR(Item) Items;

static int compare_bodies(const Program *program, const Body *a, const Body *b) {
    int order = strcmp(a->name, b->name);
    if (!order)
        order = memcmp(&a->span, &b->span, sizeof(Span));
    if (!order && a->parent != NONE && b->parent != NONE)
        order = compare_bodies(program, &program->bodies.items[a->parent],
                               &program->bodies.items[b->parent]);
    return order;
}

static int compare_items(const void *left, const void *right) {
    const Item *a = left, *b = right;
    int order = compare_bodies(a->program, a->body, b->body);
    if (!order && a->body != b->body)
        order = a->body < b->body ? -1 : 1;
    return order ? order : a->index < b->index ? -1 : 1;
}

typedef enum { OF_BODIES, OF_MENTIONS, OF_ARRAY_ACTUALS, LISTING_COUNT } Listing;

/* NULL for an array actual of a former step. */
static const Body *owner_of(const Program *program, Listing listing, uint32_t index) {
    const Body *bodies = program->bodies.items;
    if (listing == OF_BODIES)
        return &bodies[index];
    if (listing == OF_MENTIONS)
        return &bodies[program->statements.items[program->mentions.items[index].statement].body];
    StepId step = program->array_actuals.items[index].step;
    const Body *body = &bodies[program->steps.items[step].body];
    return step >= body->start ? body : NULL;
}

static Items sorted_items(const Program *program, Listing listing) {
    const uint32_t counts[] = {program->bodies.count, program->mentions.count,
                               program->array_actuals.count};
    Items items = {0};
    for (uint32_t i = 0; i < counts[listing]; i++)
        if (owner_of(program, listing, i))
            PUSH(&items, (Item){program, owner_of(program, listing, i), i});
    if (items.count)
        qsort(items.items, items.count, sizeof(Item), compare_items);
    return items;
}

static bool same_item(Pairing *p, Listing listing, Item a, Item b) {
    if (listing == OF_BODIES)
        return same_body(p, a.body, b.body);
    if (listing == OF_MENTIONS) {
        Mention x = p->a->mentions.items[a.index], y = p->b->mentions.items[b.index];
        return same_span(x.span, y.span) && same_statement(p, x.statement, y.statement) &&
               same_expr(p, x.place, y.place);
    }
    ArrayActual x = p->a->array_actuals.items[a.index], y = p->b->array_actuals.items[b.index];
    return x.step - a.body->start == y.step - b.body->start && x.position == y.position &&
           same_expr(p, x.array, y.array) && same_expr(p, x.low, y.low) &&
           same_expr(p, x.high, y.high);
}

static uint32_t count_statements(const Program *program) {
    uint32_t count = 0;
    FOR_EACH (const Statement, statement, program->statements)
        count += statement->body != NONE;
    return count;
}

bool is_same_graph(const Program *left, const Program *right) {
    static const char *const names[] = {"bodies", "mentions", "array actuals"};
    Pairing p = {.a = left, .b = right};
    bool is_same = true;
    for (Listing listing = OF_BODIES; is_same && listing < LISTING_COUNT; listing++) {
        Items a = sorted_items(left, listing), b = sorted_items(right, listing);
        is_same = a.count == b.count;
        for (uint32_t i = 0; is_same && listing == OF_BODIES && i < a.count; i++)
            pair(&p, BODY, a.items[i].index, b.items[i].index);
        for (uint32_t i = 0; is_same && i < a.count; i++)
            is_same = same_item(&p, listing, a.items[i], b.items[i]);
        if (!is_same)
            fprintf(stderr, "the %s differ\n", names[listing]);
        VECTOR_FREE(&a);
        VECTOR_FREE(&b);
    }
    map_free(&p.forward);
    map_free(&p.backward);
    return is_same && count_statements(left) == count_statements(right) &&
           left->entries.count == right->entries.count &&
           left->creations.count == right->creations.count;
}
