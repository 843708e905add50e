/* The points-to analysis and the splitting of variables span the whole program, and are not done
 * again. Their results stand if a body gives them the input that it gave before. */
#include "base/hash.h"
#include "taskdep/pdg/splitting.h"
#include "taskdep/update/parts.h"

/* A copy of a value, or with no target a question. */
typedef struct {
    uint64_t key;
    const Expr *target, *value;
} Constraint;

typedef struct {
    Pdg *pdg;
    VECTOR(Constraint) constraints; /* on access values; their order does not matter */
    Map keys;                       /* of those */
    uint64_t splits;                /* a digest of the copies that may split variables, in order */
    IdVector fixtures;              /* the steps whose links are not the body's affair alone */
} Inputs;

static void inputs_free(Inputs *inputs) {
    VECTOR_FREE(&inputs->constraints);
    VECTOR_FREE(&inputs->fixtures);
    map_free(&inputs->keys);
}

static uint64_t copy_key(const Expr *target, const Expr *value) {
    return scramble(expr_key(value) + (target ? scramble(expr_key(target)) : 0)) >> 1;
}

static void add_constraint(Inputs *inputs, const Expr *target, const Expr *value) {
    uint64_t key = copy_key(target, value);
    if (map_add(&inputs->keys, key))
        PUSH(&inputs->constraints, (Constraint){key, target, value});
}

static void read_question(void *inputs, const Expr *question) {
    add_constraint(inputs, NULL, question);
}

static void read_copy(Inputs *inputs, const Expr *target, const Expr *value, bool is_traced) {
    if (may_hold_access(value))
        add_constraint(inputs, target, value);
    if (is_traced || copy_may_split(&inputs->pdg->places, target, value))
        inputs->splits = scramble(inputs->splits + copy_key(target, value));
}

static void read_call(Inputs *inputs, Link link) {
    const Program *program = inputs->pdg->program;
    ParameterList formals = port_formals(program, link.port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Parameter *formal = &formals.items[i];
        const Expr *actual = link_actual(program, link, i);
        if (!actual)
            continue;
        bool is_traced = inputs->pdg->pointers.origins[formal->expr->id] != NONE;
        read_copy(inputs, formal->expr, actual, is_traced);
        if (formal->mode & MODE_OUT)
            read_copy(inputs, actual, formal->expr, false);
    }
}

static bool is_fixture(const Step *step) {
    return is_indirect_call(step) || step->kind == STEP_ENTRY_CALL || step->kind == STEP_ACCEPT ||
           step->kind == STEP_CREATE || step->flags & STEP_REQUEUE;
}

static Inputs read_body(Pdg *pdg, const Body *body) {
    Inputs inputs = {.pdg = pdg};
    FOR_EACH_STEP (id, body) {
        const Step *step = step_at(pdg->program, id);
        visit_step_questions(step, (Asker){read_question, &inputs});
        FOR_EACH (const Assignment, assignment, step->assignments)
            read_copy(&inputs, assignment->target, assignment->value, false);
        if (is_fixture(step)) {
            PUSH(&inputs.fixtures, id);
            inputs.splits = scramble(inputs.splits + 1);
        }
        FOR_EACH_ID (callee, step->kind == STEP_CALL ? step->callees : (IdList){0})
            read_call(&inputs, (Link){id, body_at(pdg->program, callee)->start});
    }
    return inputs;
}

static bool is_alike(const Expr *a, const Expr *b) {
    return a && b ? expr_key(a) == expr_key(b) : a == b;
}

static bool is_same_fixture(const Step *a, const Step *b) {
    unsigned linking = STEP_ANY_PROFILE | STEP_REQUEUE;
    bool is_same = a->kind == b->kind && a->id == b->id && !((a->flags ^ b->flags) & linking) &&
                   a->parameters.count == b->parameters.count && is_alike(a->operand, b->operand) &&
                   is_alike(a->index, b->index) &&
                   (!a->index || a->index->value == b->index->value);
    for (uint32_t i = 0; is_same && i < a->parameters.count; i++)
        is_same = is_alike(a->parameters.items[i].expr, b->parameters.items[i].expr);
    return is_same;
}

static bool fixtures_stay(Update *update, IdList former, IdList fresh) {
    bool is_same = former.count == fresh.count;
    for (uint32_t i = 0; is_same && i < fresh.count; i++) {
        map_put(&update->moved_calls, former.items[i], fresh.items[i]);
        is_same = is_same_fixture(step_at(update->program, former.items[i]),
                                  step_at(update->program, fresh.items[i]));
    }
    return is_same;
}

/* A constraint may come if the solution meets it already. None may go, since the solution does not
 * tell which it rests on. */
static bool constraints_stay(const Inputs *former, const Inputs *fresh) {
    const Pointers *pointers = &fresh->pdg->pointers;
    FOR_EACH (const Constraint, each, former->constraints)
        if (!map_has(&fresh->keys, each->key))
            return false;
    FOR_EACH (const Constraint, each, fresh->constraints)
        if (!map_has(&former->keys, each->key) &&
            !(each->target && holds_anything(pointers, each->target) &&
              holds_anything(pointers, each->value)))
            return false;
    return true;
}

static bool inputs_stay(Update *update, const Revision *revision) {
    Inputs former = read_body(update->pdg, &revision->former);
    Inputs fresh = read_body(update->pdg, body_at(update->program, revision->body));
    bool is_same = former.splits == fresh.splits && constraints_stay(&former, &fresh) &&
                   fixtures_stay(update, ids_view(&former.fixtures), ids_view(&fresh.fixtures));
    inputs_free(&former);
    inputs_free(&fresh);
    return is_same;
}

static bool mentions_have_targets(const Update *update) {
    Inputs inputs = {.pdg = update->pdg};
    FOR_EACH (const Mention, mention, update->program->mentions)
        if (mention->statement >= update->net->statement_count)
            visit_mention_questions(mention, (Asker){read_question, &inputs});
    bool is_known = true;
    FOR_EACH (const Constraint, each, inputs.constraints)
        is_known &= map_has(&update->pdg->pointers.questions, expr_key(each->value));
    inputs_free(&inputs);
    return is_known;
}

bool memory_stays(Update *update) {
    FOR_EACH (const Revision, revision, *update->revisions)
        if (!inputs_stay(update, revision))
            return false;
    return mentions_have_targets(update) &&
           parts_stay(&update->pdg->places, ids_view(&update->removed), ids_view(&update->added));
}
