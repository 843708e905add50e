/* Keeps the record of each body, and gives a body that is lowered again its former variables. */
#include "parser/flow/revision/journal.h"

#include <string.h>

Record *record_of(Journal *journal, BodyId body) {
    while (journal->records.count <= body)
        PUSH(&journal->records, (Record){0});
    return &journal->records.items[body];
}

static void record_free(Record *record) {
    VECTOR_FREE(&record->needs);
    VECTOR_FREE(&record->spares);
    VECTOR_FREE(&record->declared);
    VECTOR_FREE(&record->frozen);
    VECTOR_FREE(&record->variables);
}

void journal_free(Journal *journal) {
    record_free(&journal->elaboration);
    FOR_EACH (Record, record, journal->records)
        record_free(record);
    VECTOR_FREE(&journal->records);
    VECTOR_FREE(&journal->former_variables);
    VECTOR_FREE(&journal->next_alike);
    map_free(&journal->exposed);
    map_free(&journal->variable_index);
}

/* NULL between bodies. */
static Record *present_record(const Flow *flow) {
    BodyId body = flow->frame.body;
    if (!flow->journal || body == NONE)
        return NULL;
    return flow->program->bodies.items[body].kind == BODY_PACKAGE ? &flow->journal->elaboration
                                                                  : record_of(flow->journal, body);
}

void note_need(Flow *flow, NeedKind kind, uint32_t id) {
    Record *record = present_record(flow);
    if (record)
        PUSH(&record->needs, (Need){kind, id});
}

void note_fact(Flow *flow, Fact fact) {
    Record *record = present_record(flow);
    if (record)
        record->facts |= fact;
}

void note_declared(Flow *flow, const Entity *object) {
    Record *record = present_record(flow);
    if (record)
        PUSH(&record->declared, object->id);
}

void note_frozen(Flow *flow, const Node *node) {
    Record *record = present_record(flow);
    if (record)
        PUSH(&record->frozen, node);
}

/* No revision adds or removes a body, though it moves their texts. */
void note_spare(Flow *flow, Spare spare) {
    Record *record = present_record(flow);
    if (record && !flow->journal->is_revising)
        PUSH(&record->spares, spare);
}

void note_exposed(Flow *flow, const Entity *scope) {
    if (flow->journal)
        map_add(&flow->journal->exposed, scope->id);
}

/* ---- Variables ---- */

/* A hash, so what it finds must be compared. */
static uint64_t variable_key(const Variable *variable) {
    uint64_t key = variable->span.begin;
    for (const char *letter = variable->name; *letter; letter++)
        key = key * 31 + (unsigned char)*letter;
    return key >> 1;
}

/* An allocator makes its variable atomic afterwards. */
static bool are_alike(const Variable *a, const Variable *b) {
    return a->span.file == b->span.file && a->span.begin == b->span.begin && a->kind == b->kind &&
           a->owner == b->owner && (a->is_atomic == b->is_atomic || a->kind == VARIABLE_HEAP) &&
           strcmp(a->name, b->name) == 0;
}

/* The first former variable that is like this one and still free, or NONE. */
static VariableId take_former(Flow *flow, const Variable *variable) {
    Journal *journal = flow->journal;
    uint64_t key = variable_key(variable);
    uint32_t first = map_get(&journal->variable_index, key);
    for (uint32_t i = first; i != NONE; i = journal->next_alike.items[i]) {
        VariableId id = journal->former_variables.items[i];
        if (id == NONE || !are_alike(&flow->program->variables.items[id], variable))
            continue;
        journal->former_variables.items[i] = NONE;
        if (i == first)
            map_put(&journal->variable_index, key, journal->next_alike.items[i]);
        return id;
    }
    return NONE;
}

/* One whose text has been replaced has no span left, and is known by its name alone. */
static VariableId former_variable(Flow *flow, Variable variable) {
    VariableId id = take_former(flow, &variable);
    variable.span = NO_SPAN;
    return id != NONE ? id : take_former(flow, &variable);
}

VariableId own_variable(Flow *flow, Variable variable) {
    Record *record = present_record(flow);
    VariableId id = record && flow->journal->is_revising ? former_variable(flow, variable) : NONE;
    if (id == NONE) {
        id = flow->program->variables.count;
        PUSH(&flow->program->variables, variable);
    }
    flow->program->variables.items[id] = variable;
    if (record)
        PUSH(&record->variables, id);
    return id;
}

void reopen_record(Flow *flow, BodyId body) {
    Journal *journal = flow->journal;
    Record *record = record_of(journal, body);
    FOR_EACH (uint32_t, entity, record->declared)
        flow->places.items[*entity] = NULL;
    FOR_EACH (const Node *, node, record->frozen)
        map_put_pointer(&flow->frozen, pointer_key(*node), NULL);
    VECTOR_FREE(&journal->former_variables);
    journal->former_variables = record->variables;
    record->variables = (IdVector){0};
    record->declared.count = record->frozen.count = record->needs.count = record->facts = 0;

    map_free(&journal->variable_index);
    journal->next_alike.count = 0;
    ids_append(&journal->next_alike, ids_view(&journal->former_variables));
    for (uint32_t i = journal->former_variables.count; i-- > 0;) {
        VariableId id = journal->former_variables.items[i];
        uint64_t key = variable_key(&flow->program->variables.items[id]);
        journal->next_alike.items[i] = map_get(&journal->variable_index, key);
        map_put(&journal->variable_index, key, i);
    }
}
