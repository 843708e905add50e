/* qsort passes no context, so each index is sorted together with its span. */
#include "export/source_order.h"

#include "base/memory.h"

#include <string.h>

typedef struct {
    const Sources *sources;
    Span span;
    const char *name; /* tells apart the instances of a generic, and the pools of a variable */
    uint32_t id;
} Key;

static int compare_keys(const void *left_key, const void *right_key) {
    const Key *left = left_key, *right = right_key;
    int order = (left->span.file == NONE) - (right->span.file == NONE);
    if (left->span.file != NONE && right->span.file != NONE)
        order = span_compare(left->sources, left->span, right->span);
    if (!order && left->name != right->name)
        order = strcmp(left->name, right->name);
    return order ? order : (left->id > right->id) - (left->id < right->id);
}

static void sort(const Program *program, IdVector *ids, Key key_of(const Program *, uint32_t)) {
    Key *keys = ALLOCATE(Key, ids->count);
    for (uint32_t i = 0; i < ids->count; i++)
        keys[i] = key_of(program, ids->items[i]);
    qsort(keys, ids->count, sizeof *keys, compare_keys);
    for (uint32_t i = 0; i < ids->count; i++)
        ids->items[i] = keys[i].id;
    free(keys);
}

static Key body_key(const Program *program, BodyId id) {
    const Body *body = &program->bodies.items[id];
    return (Key){program->sources, body->span, body->name, id};
}

static Key statement_key(const Program *program, StatementId id) {
    const Statement *statement = &program->statements.items[id];
    const char *name =
        statement->label ? statement->label : program->bodies.items[statement->body].name;
    return (Key){program->sources, statement->span, name, id};
}

static Key mention_key(const Program *program, uint32_t id) {
    const Mention *mention = &program->mentions.items[id];
    return (Key){program->sources, mention->span, statement_key(program, mention->statement).name,
                 id};
}

void sort_bodies(const Program *program, IdVector *bodies) { sort(program, bodies, body_key); }

void sort_statements(const Program *program, IdVector *statements) {
    sort(program, statements, statement_key);
}

void sort_mentions(const Program *program, IdVector *mentions) {
    sort(program, mentions, mention_key);
}
