/* Runs the propagation, and reads its results off for the names in the text. */
#include "taskdep/specialize/impact.h"

static uint64_t name_key(Span name) { return pair_key(name.file, name.end); }

static void note_value(Knowledge *knowledge, const Data *data, Span name, Datum value) {
    uint32_t old = map_get(&knowledge->named, name_key(name));
    int64_t number;
    if (!datum_number(data, value, &number) ||
        (old != NONE && (old == SEVERAL_WAYS || knowledge->numbers.items[old] != number))) {
        map_put(&knowledge->named, name_key(name), SEVERAL_WAYS);
    } else if (old == NONE) {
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

Knowledge find_knowledge(const Program *program, const Doubts *doubts) {
    Usage usage = {0};
    find_usage(&usage, program, doubts);
    Constants *constants = propagate_constants(&usage, doubts->is_hidden);
    Knowledge knowledge = {.impacts = find_impacts(constants),
                           .ways = allocate_ids(program->steps.count)};
    for (StepId id = 0; id < program->steps.count; id++)
        knowledge.ways[id] = constants->ways[id];
    note_mentions(&knowledge, constants);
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
    if (entry >= SEVERAL_WAYS)
        return false;
    *number = knowledge->numbers.items[entry];
    return true;
}
