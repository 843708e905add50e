/* Questions to the solved constraints. The targets of a plain name are looked up part by part, so
 * merely reading through an access value adds no constraint. */
#include "base/hash.h"
#include "taskdep/pdg/pointers.h"

/* A location, or if the name goes on to a part that has none, the nearest around it. That part
 * holds just what the location does. */
typedef struct {
    LocationId location;
    bool is_around;
} Finding;

typedef VECTOR(Finding) Findings;

/* A variable, or a part of it or of what it designates, seen as its own type. */
static bool is_plain_name(const Expr *value) {
    while (value->kind == EXPR_COMPONENT || value->kind == EXPR_ELEMENT ||
           value->kind == EXPR_SLICE || value->kind == EXPR_DEREFERENCE)
        value = value->operands[0];
    return value->kind == EXPR_VARIABLE;
}

uint64_t expr_key(const Expr *expr) {
    uint64_t key = expr->kind == EXPR_INTEGER ? 0 : (uint64_t)expr->value;
    key = scramble(scramble(key) +
                   (uint64_t)(expr->kind * 4 + expr->holds_access * 2 + expr->is_static));
    for (uint32_t i = 0; i < expr->count; i++)
        key = scramble(key + expr_key(expr->operands[i]));
    return key >> 1;
}

static void ask(const Asker *asker, const Expr *value) {
    if (!is_plain_name(value))
        asker->visit(asker->context, value);
}

static void visit_questions(void *asker, const Expr *expr) {
    if (expr->kind == EXPR_DEREFERENCE || expr->kind == EXPR_TERMINATED ||
        expr->kind == EXPR_CALLABLE)
        ask(asker, expr->operands[0]);
    else if (expr->kind == EXPR_REACHABLE)
        ask(asker, expr);
    for (uint32_t i = 0; i < expr->count; i++)
        visit_questions(asker, expr->operands[i]);
}

void visit_step_questions(const Step *step, Asker asker) {
    visit_step_expressions(step, visit_questions, &asker);
    if (step->operand &&
        (step->kind == STEP_CREATE || step->kind == STEP_ABORT || step->kind == STEP_ENTRY_CALL))
        ask(&asker, step->operand);
}

void visit_mention_questions(const Mention *mention, Asker asker) {
    visit_questions(&asker, mention->place);
    if (mention->place->holds_access)
        ask(&asker, mention->place);
}

static void locate(const Pointers *pointers, const Expr *name, Findings *findings) {
    if (name->kind == EXPR_VARIABLE) {
        LocationId location = known_variable_location(pointers->solver, name->id);
        if (location != NONE)
            PUSH(findings, (Finding){location, false});
    } else if (name->kind == EXPR_DEREFERENCE) {
        FOR_EACH_ID (target, value_targets(pointers, name->operands[0]))
            PUSH(findings, (Finding){target, false});
    } else {
        locate(pointers, name->operands[0], findings);
    }
    if (name->kind != EXPR_COMPONENT && name->kind != EXPR_ELEMENT)
        return;
    Selector selector = name->kind == EXPR_COMPONENT ? name->id : ANY_ELEMENT;
    FOR_EACH (Finding, finding, *findings) {
        LocationId child = finding->is_around ? NONE
                                              : known_child_location(pointers->solver,
                                                                     finding->location, selector);
        *finding = child == NONE ? (Finding){finding->location, true} : (Finding){child, false};
    }
}

bool holds_anything(const Pointers *pointers, const Expr *value) {
    Findings findings = {0};
    if (is_plain_name(value))
        locate(pointers, value, &findings);
    bool holds = findings.count;
    FOR_EACH (const Finding, finding, findings)
        holds &= is_same_list(location_targets(pointers->solver, finding->location),
                              (IdList){&(LocationId){ESCAPED_MEMORY}, 1});
    VECTOR_FREE(&findings);
    return holds;
}

static IdList look_up(const Pointers *pointers, const Expr *name) {
    Findings findings = {0};
    IdVector targets = {0};
    locate(pointers, name, &findings);
    FOR_EACH (const Finding, finding, findings)
        ids_append(&targets, location_targets(pointers->solver, finding->location));
    ids_sort_unique(&targets);
    IdList list = {
        arena_copy(&pointers->answers->arena, targets.items, targets.count * sizeof(LocationId)),
        targets.count};
    VECTOR_FREE(&findings);
    VECTOR_FREE(&targets);
    return list;
}

IdList value_targets(const Pointers *pointers, const Expr *value) {
    LocationId location = NONE;
    if (value->kind == EXPR_VARIABLE) {
        location = known_variable_location(pointers->solver, value->id);
    } else if (!is_plain_name(value)) {
        location = map_get(&pointers->questions, expr_key(value));
    } else {
        Answers *answers = pointers->answers;
        const IdList *known = map_get_pointer(&answers->by_expression, pointer_key(value));
        if (known)
            return *known;
        IdList targets = look_up(pointers, value);
        map_put_pointer(&answers->by_expression, pointer_key(value),
                        arena_copy(&answers->arena, &targets, sizeof targets));
        return targets;
    }
    return location == NONE ? (IdList){0} : location_targets(pointers->solver, location);
}

IdList dereference_targets(const Pointers *pointers, const Expr *place) {
    return value_targets(pointers, place->kind == EXPR_REACHABLE ? place : place->operands[0]);
}

static void append_record_bodies(const Pointers *pointers, VariableId record, IdVector *bodies) {
    for (uint32_t i = map_get(&pointers->task_records, record); i != NONE;
         i = pointers->task_bodies.items[i].to)
        PUSH(bodies, pointers->task_bodies.items[i].from);
}

void task_bodies_of(const Pointers *pointers, const Program *program, const Expr *task,
                    IdVector *bodies) {
    IdList targets = value_targets(pointers, task);
    uint32_t before = bodies->count;
    bool is_known = true;
    FOR_EACH_ID (target, targets) {
        Path record;
        if (!location_path(pointers->solver, target, &record))
            continue;
        is_known &= record.root != NONE;
        append_record_bodies(pointers, record.root, bodies);
        if (record.root != NONE && variable_escapes(pointers->solver, record.root))
            append_record_bodies(pointers, NONE, bodies);
    }
    /* A task that comes from the library, such as Current_Task, may be any. */
    if (!is_known || bodies->count == before)
        FOR_EACH (const Creation, creation, program->creations)
            if (creation->task != NONE)
                PUSH(bodies, creation->task);
}
