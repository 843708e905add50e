/* Aliases as a tree of units, bodies and expressions, after chapter 3 of Ohata's thesis. */
#include "export/aliases.h"

#include "base/memory.h"
#include "export/json.h"
#include "export/sections.h"
#include "export/source_order.h"
#include "export/visible.h"

#include <string.h>

enum { LONGEST_TEXT = 60 };

typedef struct {
    const Mention *mention;
    const Body *body;
    uint32_t body_rank, rank; /* in source order: of its body's first alias, and its own */
} Alias;

typedef VECTOR(Alias) AliasVector;

static int compare_aliases(const void *left_alias, const void *right_alias) {
    const Alias *left = left_alias, *right = right_alias;
    int order = strcmp(left->body->unit, right->body->unit);
    if (order)
        return order;
    if (left->body_rank != right->body_rank)
        return left->body_rank < right->body_rank ? -1 : 1;
    return (left->rank > right->rank) - (left->rank < right->rank);
}

/* By unit, body and position, with each expression of a body once. */
static AliasVector arrange(const Program *program, const Aliases *aliases) {
    IdVector mentions = {0};
    ids_append(&mentions, ids_view(&aliases->mentions));
    sort_mentions(program, &mentions);
    AliasVector list = {0};
    uint32_t *latest = allocate_ids(program->bodies.count);
    FOR_EACH (const uint32_t, id, mentions) {
        const Mention *mention = &program->mentions.items[*id];
        BodyId body = program->statements.items[mention->statement].body;
        const Alias *before = latest[body] < list.count ? &list.items[latest[body]] : NULL;
        if (before && span_compare(program->sources, before->mention->span, mention->span) == 0)
            continue;
        Alias alias = {mention, &program->bodies.items[body],
                       before ? before->body_rank : list.count, list.count};
        latest[body] = list.count;
        PUSH(&list, alias);
    }
    if (list.count)
        qsort(list.items, list.count, sizeof(Alias), compare_aliases);
    free(latest);
    VECTOR_FREE(&mentions);
    return list;
}

static void print_alias(FILE *out, const Program *program, const Mention *mention, Arena *arena) {
    const Sources *sources = program->sources;
    Position at = span_position(sources, mention->span);
    fprintf(out, "    %s:%u:%u: %s  -- %s\n",
            visible_text(source_path(sources, mention->span.file), NONE, arena), at.line, at.column,
            visible_span(sources, mention->span, LONGEST_TEXT, arena),
            visible_span(sources, program->statements.items[mention->statement].span, LONGEST_TEXT,
                         arena));
}

void print_aliases_text(FILE *out, const Net *net, const Aliases *aliases) {
    const Program *program = net_program(net);
    AliasVector list = arrange(program, aliases);
    Arena arena = {0};
    fprintf(out, "%u expression%s may denote %u object%s\n", list.count, plural(list.count),
            aliases->objects.count, plural(aliases->objects.count));
    FOR_EACH (const uint32_t, object, aliases->objects)
        fprintf(out, "  %s\n", visible_text(net_place_name(net, *object, &arena), NONE, &arena));
    const Body *previous = NULL;
    FOR_EACH (const Alias, alias, list) {
        if (!previous || strcmp(previous->unit, alias->body->unit) != 0)
            fprintf(out, "\nunit %s\n", visible_text(alias->body->unit, NONE, &arena));
        if (previous != alias->body)
            fprintf(out, "  %s\n", body_title(alias->body, &arena));
        print_alias(out, program, alias->mention, &arena);
        previous = alias->body;
    }
    arena_free(&arena);
    VECTOR_FREE(&list);
}

void print_aliases_json(FILE *out, const Net *net, const Aliases *aliases) {
    const Program *program = net_program(net);
    AliasVector list = arrange(program, aliases);
    Arena arena = {0};
    JsonWriter writer = document_begin(out, "tdn-aliases");
    document_list_begin(&writer, "objects");
    FOR_EACH (const uint32_t, object, aliases->objects)
        document_item(&writer, text_json(net_place_name(net, *object, &arena)));
    document_list_end(&writer);
    document_list_begin(&writer, "aliases");
    FOR_EACH (const Alias, alias, list) {
        json_t *item = excerpt_json(program->sources, alias->mention->span);
        json_object_set_new(item, "unit", text_json(alias->body->unit));
        json_object_set_new(item, "body", text_json(alias->body->name));
        document_item(&writer, item);
    }
    document_list_end(&writer);
    document_end(&writer);
    arena_free(&arena);
    VECTOR_FREE(&list);
}
