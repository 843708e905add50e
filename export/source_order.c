/* qsort passes no context, so each index is sorted together with its span. */
#include "export/source_order.h"

#include "base/map.h"
#include "base/memory.h"
#include "base/relation.h"

#include <string.h>

typedef struct {
    Span span;
    const char *name; /* tells apart the instances of a generic, and the pools of a variable */
    uint32_t id;
    bool is_last; /* the environment shares the main subprogram's name and end */
} Key;

static int compare_keys(const void *left_key, const void *right_key) {
    const Key *left = left_key, *right = right_key;
    uint64_t first = pair_key(left->span.begin, left->span.end);
    uint64_t second = pair_key(right->span.begin, right->span.end);
    if (first != second && left->span.file != NONE)
        return first < second ? -1 : 1;
    int order = left->name == right->name ? 0 : strcmp(left->name, right->name);
    order = order ? order : left->is_last - right->is_last;
    return order ? order : (left->id > right->id) - (left->id < right->id);
}

static int compare_paths(const void *left, const void *right) {
    return strcmp((*(const SourceFile *const *)left)->path,
                  (*(const SourceFile *const *)right)->path);
}

/* By file, its place among the paths. The caller frees the array. */
static uint32_t *rank_files(const Sources *sources) {
    uint32_t count = sources->files.count, *ranks = ALLOCATE(uint32_t, count);
    const SourceFile **files = ALLOCATE(const SourceFile *, count);
    for (FileId file = 0; file < count; file++)
        files[file] = &sources->files.items[file];
    qsort(files, count, sizeof(const SourceFile *), compare_paths);
    for (uint32_t rank = 0; rank < count; rank++)
        ranks[files[rank] - sources->files.items] = rank;
    free(files);
    return ranks;
}

/* File by file, with what has no place last. */
static void sort(const Program *program, IdVector *ids, Key key_of(const Program *, uint32_t)) {
    uint32_t *ranks = rank_files(program->sources), files = program->sources->files.count;
    PairVector pairs = {0};
    FOR_EACH_ID (id, ids_view(ids)) {
        FileId file = key_of(program, id).span.file;
        PUSH(&pairs, (Pair){file == NONE ? files : ranks[file], id});
    }
    Relation by_file = relation_take(files + 1, &pairs);
    VECTOR(Key) keys = {0};
    for (uint32_t rank = 0, done = 0; rank <= files; rank++) {
        keys.count = 0;
        FOR_EACH_ID (id, related(&by_file, rank))
            PUSH(&keys, key_of(program, id));
        if (keys.count > 1)
            qsort(keys.items, keys.count, sizeof(Key), compare_keys);
        FOR_EACH (const Key, key, keys)
            ids->items[done++] = key->id;
    }
    VECTOR_FREE(&keys);
    relation_free(&by_file);
    free(ranks);
}

static Key body_key(const Program *program, BodyId id) {
    const Body *body = &program->bodies.items[id];
    return (Key){body->span, body->name, id, false};
}

static Key statement_key(const Program *program, StatementId id) {
    const Statement *statement = &program->statements.items[id];
    const char *name =
        statement->label ? statement->label : program->bodies.items[statement->body].name;
    return (Key){statement->span, name, id, statement->body == ENVIRONMENT_BODY};
}

static Key mention_key(const Program *program, uint32_t id) {
    const Mention *mention = &program->mentions.items[id];
    return (Key){mention->span, statement_key(program, mention->statement).name, id, false};
}

void sort_bodies(const Program *program, IdVector *bodies) { sort(program, bodies, body_key); }

void sort_statements(const Program *program, IdVector *statements) {
    sort(program, statements, statement_key);
}

void sort_mentions(const Program *program, IdVector *mentions) {
    sort(program, mentions, mention_key);
}
