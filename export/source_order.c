/* qsort passes no context, so each index is sorted together with its span. */
#include "export/source_order.h"

#include "base/memory.h"

typedef struct {
    const Sources *sources;
    Span span;
    uint32_t id;
} Key;

static int compare_keys(const void *left_key, const void *right_key) {
    const Key *left = left_key, *right = right_key;
    int order = (left->span.file == NONE) - (right->span.file == NONE);
    if (left->span.file != NONE && right->span.file != NONE)
        order = span_compare(left->sources, left->span, right->span);
    return order ? order : (left->id > right->id) - (left->id < right->id);
}

static void sort(const Program *program, IdVector *ids, Span span_of(const Program *, uint32_t)) {
    Key *keys = ALLOCATE(Key, ids->count);
    for (uint32_t i = 0; i < ids->count; i++)
        keys[i] = (Key){program->sources, span_of(program, ids->items[i]), ids->items[i]};
    qsort(keys, ids->count, sizeof *keys, compare_keys);
    for (uint32_t i = 0; i < ids->count; i++)
        ids->items[i] = keys[i].id;
    free(keys);
}

static Span body_span(const Program *program, BodyId body) {
    return program->bodies.items[body].span;
}

static Span statement_span(const Program *program, StatementId statement) {
    return program->statements.items[statement].span;
}

static Span mention_span(const Program *program, uint32_t mention) {
    return program->mentions.items[mention].span;
}

void sort_bodies(const Program *program, IdVector *bodies) { sort(program, bodies, body_span); }

void sort_statements(const Program *program, IdVector *statements) {
    sort(program, statements, statement_span);
}

void sort_mentions(const Program *program, IdVector *mentions) {
    sort(program, mentions, mention_span);
}
