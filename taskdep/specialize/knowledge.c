/* Runs the propagation, and reads its results off for the names in the text. */
#include "taskdep/specialize/impact.h"

#include "base/bitset.h"

static uint64_t name_key(Span name) { return pair_key(name.file, name.end); }

static void note_value(Knowledge *knowledge, const Data *data, Span name, Datum value) {
    int64_t number, old;
    if (!datum_number(data, value, &number) ||
        (known_number(knowledge, name, &old) && old != number)) {
        map_put(&knowledge->named, name_key(name), SEVERAL_WAYS);
    } else if (!map_has(&knowledge->named, name_key(name))) {
        map_put(&knowledge->named, name_key(name), knowledge->numbers.count);
        PUSH(&knowledge->numbers, number);
    }
}

/* Ada leaves the order of operands open, so a name must have its value all through its statement.
 */
static void note_mentions(Knowledge *knowledge, Constants *constants) {
    const Program *program = constants->program;
    Relation steps = GROUP_BY(program->statements.count, program->steps, statement);
    FOR_EACH (const Mention, mention, program->mentions)
        FOR_EACH_ID (step, related(&steps, mention->statement))
            if (is_reached(constants, step))
                note_value(knowledge, &constants->data, mention->span,
                           value_before(constants, step, mention->place));
    relation_free(&steps);
}

/* The variable that holds a function's result stands at the function's name. */
static void note_results(Knowledge *knowledge, Constants *constants, const uint64_t *is_pure) {
    const Program *program = constants->program;
    for (BodyId id = 0; id < program->bodies.count; id++) {
        const Body *body = body_at(program, id);
        const Expr *result = body->formals.count ? LAST(&body->formals).expr : NULL;
        if (!result || result->kind != EXPR_VARIABLE || !is_reached(constants, body->start))
            continue;
        Span name = program->variables.items[result->id].span;
        bool is_known = bitset_has(is_pure, id) && is_reached(constants, body->end);
        if (name.file != NONE)
            note_value(knowledge, &constants->data, name,
                       is_known ? value_before(constants, body->end, result) : DATUM_UNKNOWN);
    }
}

Knowledge find_knowledge(const Program *program, const Doubts *doubts) {
    Usage usage = {0};
    find_usage(&usage, program, doubts);
    Constants *constants = propagate_constants(&usage, doubts->is_hidden);
    uint64_t *is_pure = bitset_new(program->bodies.count);
    Knowledge knowledge = {.impacts = find_impacts(constants, is_pure),
                           .ways = allocate_ids(program->steps.count)};
    for (StepId id = 0; id < program->steps.count; id++)
        knowledge.ways[id] = constants->ways[id];
    note_mentions(&knowledge, constants);
    note_results(&knowledge, constants, is_pure);
    free(is_pure);
    constants_free(constants);
    usage_free(&usage);
    return knowledge;
}

void knowledge_free(Knowledge *knowledge) {
    free(knowledge->impacts);
    free(knowledge->ways);
    map_free(&knowledge->named);
    VECTOR_FREE(&knowledge->numbers);
}

bool known_number(const Knowledge *knowledge, Span name, int64_t *number) {
    uint32_t entry = map_get(&knowledge->named, name_key(name));
    if (entry >= knowledge->numbers.count)
        return false;
    *number = knowledge->numbers.items[entry];
    return true;
}
