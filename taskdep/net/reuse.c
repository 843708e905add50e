/* A net depends on nothing but its define-use graph, and not on the spans in that.
 *
 * Records are compared as bytes, once their spans and pointers have been dealt with and blanked.
 * So a field that is added to the graph and forgotten here can only cost a rebuild. */
#include "taskdep/net/reuse.h"

#include "base/map.h"
#include "taskdep/net/parts.h"

#include <string.h>

/* Where the compiler cannot clear padding, what lies there can likewise cost a rebuild. */
#if __has_builtin(__builtin_clear_padding)
#define CLEAR_PADDING(record) __builtin_clear_padding(&(record))
#else
#define CLEAR_PADDING(record) (void)0
#endif

#define SAME_BYTES(a, b) (CLEAR_PADDING(a), CLEAR_PADDING(b), same_bytes(&(a), &(b), sizeof(a)))

/* The expressions that have been matched. They must be shared alike in both graphs, since the
 * analyses know them by their addresses. */
typedef struct {
    Map forward, backward;
} Pairing;

static bool same_bytes(const void *a, const void *b, size_t size) {
    return !size || memcmp(a, b, size) == 0;
}

/* ---- Each of these compares what two pointers lead to, and blanks them ---- */

static bool same_name(const char **a, const char **b) {
    bool is_same = *a && *b ? strcmp(*a, *b) == 0 : *a == *b;
    *a = *b = NULL;
    return is_same;
}

static bool same_expr(Pairing *pairing, const Expr **first, const Expr **second) {
    const Expr *a = *first, *b = *second;
    *first = *second = NULL;
    if (!a || !b)
        return a == b;
    const Expr *known = map_get_pointer(&pairing->forward, pointer_key(a));
    if (known)
        return known == b;
    if (!map_add(&pairing->backward, pointer_key(b)) || !same_bytes(a, b, sizeof(Expr)))
        return false;
    map_put_pointer(&pairing->forward, pointer_key(a), (void *)b);
    for (uint32_t i = 0; i < a->count; i++) {
        const Expr *left = a->operands[i], *right = b->operands[i];
        if (!same_expr(pairing, &left, &right))
            return false;
    }
    return true;
}

/* For lists with `items` and `count`, in a function that has `pairing` and returns a bool. */
#define MATCH_LISTS(same_item, a, b)                                                               \
    do {                                                                                           \
        if ((a).count != (b).count)                                                                \
            return false;                                                                          \
        for (uint32_t i = 0; i < (a).count; i++)                                                   \
            if (!same_item(pairing, (a).items[i], (b).items[i]))                                   \
                return false;                                                                      \
        memset(&(a), 0, sizeof(a));                                                                \
        memset(&(b), 0, sizeof(b));                                                                \
    } while (0)

/* ---- Records, as copies ---- */

static bool same_id(Pairing *pairing, uint32_t a, uint32_t b) {
    (void)pairing;
    return a == b;
}

static bool same_successor(Pairing *pairing, Successor a, Successor b) {
    return same_expr(pairing, &a.condition, &b.condition) && SAME_BYTES(a, b);
}

static bool same_assignment(Pairing *pairing, Assignment a, Assignment b) {
    return same_expr(pairing, &a.target, &b.target) && same_expr(pairing, &a.value, &b.value) &&
           SAME_BYTES(a, b);
}

static bool same_parameter(Pairing *pairing, Parameter a, Parameter b) {
    return same_expr(pairing, &a.expr, &b.expr) && SAME_BYTES(a, b);
}

static bool same_step(Pairing *pairing, Step a, Step b) {
    a.origin = b.origin;
    MATCH_LISTS(same_successor, a.successors, b.successors);
    MATCH_LISTS(same_assignment, a.assignments, b.assignments);
    MATCH_LISTS(same_parameter, a.parameters, b.parameters);
    MATCH_LISTS(same_id, a.callees, b.callees);
    return same_expr(pairing, &a.operand, &b.operand) && same_expr(pairing, &a.index, &b.index) &&
           same_expr(pairing, &a.passes, &b.passes) && SAME_BYTES(a, b);
}

static bool same_body(Pairing *pairing, Body a, Body b) {
    a.span = b.span;
    MATCH_LISTS(same_parameter, a.formals, b.formals);
    return same_name(&a.name, &b.name) && same_name(&a.unit, &b.unit) && SAME_BYTES(a, b);
}

static bool same_array_actual(Pairing *pairing, ArrayActual a, ArrayActual b) {
    return same_expr(pairing, &a.array, &b.array) && same_expr(pairing, &a.low, &b.low) &&
           same_expr(pairing, &a.high, &b.high) && SAME_BYTES(a, b);
}

static bool same_mention(Pairing *pairing, Mention a, Mention b) {
    a.span = b.span;
    return same_expr(pairing, &a.place, &b.place) && SAME_BYTES(a, b);
}

/* Defines a function for records whose only pointer is `text`. */
#define DEFINE_SAME(function, Type, text, ...)                                                     \
    static bool function(Pairing *pairing, Type a, Type b) {                                       \
        (void)pairing;                                                                             \
        __VA_ARGS__;                                                                               \
        return same_name(&a.text, &b.text) && SAME_BYTES(a, b);                                    \
    }

DEFINE_SAME(same_variable, Variable, name, a.span = b.span)
DEFINE_SAME(same_statement, Statement, label, a.span = b.span)
DEFINE_SAME(same_entry, Entry, name, a.span = b.span)
DEFINE_SAME(same_creation, Creation, name, a.span = b.span)
DEFINE_SAME(same_component, Component, name, )
DEFINE_SAME(same_exception, Exception, name, )

static bool same_program(Pairing *pairing, Program a, Program b) {
    while (a.statements.count && LAST(&a.statements).kind == STATEMENT_POOL)
        a.statements.count--;
    a.sources = b.sources;
    a.arena = b.arena;
    MATCH_LISTS(same_statement, a.statements, b.statements);
    MATCH_LISTS(same_variable, a.variables, b.variables);
    MATCH_LISTS(same_component, a.components, b.components);
    MATCH_LISTS(same_entry, a.entries, b.entries);
    MATCH_LISTS(same_exception, a.exceptions, b.exceptions);
    MATCH_LISTS(same_creation, a.creations, b.creations);
    MATCH_LISTS(same_body, a.bodies, b.bodies);
    MATCH_LISTS(same_step, a.steps, b.steps);
    MATCH_LISTS(same_array_actual, a.array_actuals, b.array_actuals);
    MATCH_LISTS(same_mention, a.mentions, b.mentions);
    return SAME_BYTES(a, b);
}

/* ---- Moving ---- */

typedef VECTOR(Span *) Spans;

/* All but those of pools, in a fixed order. The caller frees the vector. */
static Spans spans_of(const Program *program) {
    Spans spans = {0};
    FOR_EACH (Statement, statement, program->statements)
        if (statement->kind != STATEMENT_POOL)
            PUSH(&spans, &statement->span);
    FOR_EACH (Variable, variable, program->variables)
        PUSH(&spans, &variable->span);
    FOR_EACH (Entry, entry, program->entries)
        PUSH(&spans, &entry->span);
    FOR_EACH (Creation, creation, program->creations)
        PUSH(&spans, &creation->span);
    FOR_EACH (Body, body, program->bodies)
        PUSH(&spans, &body->span);
    FOR_EACH (Step, step, program->steps)
        PUSH(&spans, &step->origin);
    FOR_EACH (Mention, mention, program->mentions)
        PUSH(&spans, &mention->span);
    return spans;
}

bool net_move(Net *net, Program *program, const Program *fresh) {
    Pairing pairing = {0};
    bool is_same = same_program(&pairing, *program, *fresh);
    map_free(&pairing.forward);
    map_free(&pairing.backward);
    if (!is_same)
        return false;
    Spans spans = spans_of(program), places = spans_of(fresh);
    for (uint32_t i = 0; i < spans.count && i < places.count; i++)
        *spans.items[i] = *places.items[i];
    VECTOR_FREE(&spans);
    VECTOR_FREE(&places);
    program->sources = fresh->sources;
    place_pools(net, program);
    return true;
}

static Span shifted(const Shifts *shifts, Span span) {
    return (Span){span.file, shifted_offset(shifts, span.begin), shifted_offset(shifts, span.end)};
}

/* An empty span at the start of a file may mean the file, and not its first token. */
static bool can_shift(const Shifts *shifts, Span span) {
    Span moved = shifted(shifts, span);
    return span.end && moved.begin != NONE && moved.end != NONE;
}

bool net_shift(Net *net, Program *program, FileId file, const Shifts *shifts) {
    Spans spans = spans_of(program);
    bool is_possible = true;
    FOR_EACH (Span *, span, spans)
        is_possible = is_possible && ((*span)->file != file || can_shift(shifts, **span));
    FOR_EACH (Span *, span, spans)
        if (is_possible && (*span)->file == file)
            **span = shifted(shifts, **span);
    VECTOR_FREE(&spans);
    place_pools(net, program);
    return is_possible;
}
