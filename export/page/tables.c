/* Packs the source and the dependence graph, for script/program.js and script/graph.js. */
#include "export/page/tables.h"

#include "base/map.h"
#include "base/memory.h"
#include "export/json.h"
#include "export/net.h"

#include <string.h>

/* Packs a list and empties it. */
static void pack_list(Pack *pack, const char *name, PartKind kind, IdVector *list) {
    pack_numbers(pack, name, kind, ids_view(list));
    VECTOR_FREE(list);
}

/* ---- The source ---- */

/* Each file ends with a line feed. Returns where each begins. */
static uint32_t *pack_text(Pack *pack, const Sources *sources) {
    uint32_t *starts = ALLOCATE(uint32_t, sources->files.count);
    char *text = NULL;
    size_t size = 0;
    FILE *memory = open_memory(&text, &size);
    for (FileId id = 0; id < sources->files.count; id++) {
        const SourceFile *file = &sources->files.items[id];
        starts[id] = (uint32_t)ftell(memory);
        fwrite(file->text, 1, file->length, memory);
        if (!file->length || file->text[file->length - 1] != '\n')
            fputc('\n', memory);
    }
    fclose(memory);
    pack_bytes(pack, "text", text, size);
    free(text);
    return starts;
}

/* A pool has the role NONE. */
static void pack_statements(Pack *pack, const Sections *sections, const uint32_t *starts) {
    const Program *program = sections->program;
    IdVector begins = {0}, lengths = {0}, roles = {0};
    FOR_EACH_ID (id, (IdList){sections->listing, program->statements.count}) {
        const Statement *statement = &program->statements.items[id];
        PUSH(&begins, starts[statement->span.file] + statement->span.begin);
        PUSH(&lengths, statement->span.end - statement->span.begin);
        PUSH(&roles, statement->kind == STATEMENT_POOL ? NONE : box_role(statement->kind));
    }
    pack_list(pack, "statement.begin", PART_STEPS, &begins);
    pack_list(pack, "statement.length", PART_NUMBERS, &lengths);
    pack_list(pack, "statement.role", PART_NUMBERS, &roles);
}

static int compare_pairs(const void *left_pair, const void *right_pair) {
    const Pair *left = left_pair, *right = right_pair;
    uint64_t one = pair_key(left->from, left->to), other = pair_key(right->from, right->to);
    return (one > other) - (one < other);
}

static void pack_references(Pack *pack, const References *references, const uint32_t *starts) {
    PairVector links = {0};
    FOR_EACH (const Reference, each, *references)
        if (each->declaration.file != NONE)
            PUSH(&links, (Pair){starts[each->span.file] + each->span.begin,
                                starts[each->declaration.file] + each->declaration.begin});
    if (links.count)
        qsort(links.items, links.count, sizeof(Pair), compare_pairs);
    IdVector names = {0}, declarations = {0};
    FOR_EACH (const Pair, link, links) {
        PUSH(&names, link->from);
        PUSH(&declarations, link->to);
    }
    pack_list(pack, "reference.begin", PART_STEPS, &names);
    pack_list(pack, "reference.declaration", PART_NUMBERS, &declarations);
    VECTOR_FREE(&links);
}

void pack_source(Pack *pack, const Sections *sections, const References *references) {
    uint32_t *starts = pack_text(pack, sections->program->sources);
    pack_statements(pack, sections, starts);
    pack_references(pack, references, starts);
    free(starts);
}

/* ---- The graph ---- */

static json_t *pack_variables(Pack *pack, const Net *net, const SliceTables *tables) {
    json_t *names = json_array();
    Map numbers = {0};
    IdVector variables = {0};
    Arena arena = {0};
    FOR_EACH_ID (place, ids_view(&tables->places)) {
        if (place != NONE && !map_has(&numbers, place)) {
            map_put(&numbers, place, (uint32_t)json_array_size(names));
            json_array_append_new(names, text_json(net_place_name(net, place, &arena)));
        }
        PUSH(&variables, place == NONE ? NONE : map_get(&numbers, place));
    }
    pack_list(pack, "edge.variable", PART_STEPS, &variables);
    arena_free(&arena);
    map_free(&numbers);
    return names;
}

/* A name that is packed again makes a list of parts: here, one for each task. */
static void pack_tasks(Pack *pack, const SliceTables *tables) {
    FOR_EACH (const TimeTable, table, tables->times) {
        pack_numbers(pack, "time.vertex", PART_STEPS, ids_view(&table->vertices));
        pack_numbers(pack, "time.point", PART_STEPS, ids_view(&table->points));
        pack_numbers(pack, "time.count", PART_NUMBERS, (IdList){&table->point_count, 1});
        pack_numbers(pack, "time.later", PART_NUMBERS, ids_view(&table->later));
    }
    FOR_EACH (const ObjectTable, table, tables->identities) {
        pack_numbers(pack, "identity.edge", PART_STEPS, ids_view(&table->edges));
        pack_numbers(pack, "identity.objects", PART_NUMBERS, ids_view(&table->objects));
        pack_numbers(pack, "identity.call", PART_NUMBERS, ids_view(&table->call_is_node));
    }
}

json_t *pack_graph(Pack *pack, const Sections *sections, const SliceTables *tables) {
    IdVector statements = {0};
    FOR_EACH_ID (statement, ids_view(&tables->statements))
        PUSH(&statements, statement == NONE ? NONE : sections->position_of[statement]);
    pack_list(pack, "vertex.statement", PART_STEPS, &statements);
    pack_numbers(pack, "vertex.degree", PART_NUMBERS, ids_view(&tables->degrees));
    pack_numbers(pack, "edge.target", PART_STEPS, ids_view(&tables->targets));
    pack_numbers(pack, "edge.traits", PART_NUMBERS, ids_view(&tables->traits));
    pack_tasks(pack, tables);
    return pack_variables(pack, sections->net, tables);
}
