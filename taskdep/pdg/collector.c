/* Turns paths into the cells that a transfer uses and defines, escaped memory included. */
#include "taskdep/pdg/collector.h"

#include "base/bitset.h"

static bool is_escaped(const Places *places, const Path *path) {
    return path->root < stray_writes_cell(places) &&
           variable_escapes(places->pointers->solver, path->root);
}

static void note_dereference(Collector *collector, const Path *path, PlaceId cell) {
    if (path->is_indirect && collector->is_dereferenced)
        bitset_add(collector->is_dereferenced, cell);
}

void collect_uses(Collector *collector, IdVector *into) {
    const Places *places = collector->places;
    FOR_EACH (const Path, path, collector->paths) {
        if (path->root == NONE || is_escaped(places, path))
            PUSH(into, stray_writes_cell(places));
        if (path->root == NONE) {
            PUSH(into, escaped_writes_cell(places));
            continue;
        }
        collector->matches.count = 0;
        match_cells(places, path, &collector->matches);
        FOR_EACH (const Match, match, collector->matches) {
            PUSH(into, match->cell);
            note_dereference(collector, path, match->cell);
        }
    }
    collector->paths.count = 0;
}

void collect_define(Collector *collector, const Path *path, Match match, bool is_partial) {
    const Places *places = collector->places;
    const Place *place = place_at(places, match.cell);
    /* Assigning to a slice leaves the array's bounds as they are. */
    if (path->is_sliding && place->depth == path->length + 1U &&
        place->selector == COMPONENT_BOUNDS)
        return;
    PUSH(match.is_exact && !is_partial ? &collector->sure : &collector->maybe, match.cell);
    note_dereference(collector, path, match.cell);
    if (is_escaped(places, path))
        PUSH(&collector->maybe, escaped_writes_cell(places));
}

void collect_defines(Collector *collector, bool is_partial) {
    FOR_EACH (const Path, path, collector->paths) {
        if (path->root == NONE) {
            PUSH(&collector->maybe, stray_writes_cell(collector->places));
            continue;
        }
        collector->matches.count = 0;
        match_cells(collector->places, path, &collector->matches);
        FOR_EACH (const Match, match, collector->matches)
            collect_define(collector, path, *match, is_partial);
    }
    collector->paths.count = 0;
}

/* Stores `leading`, then what `others` adds to it, and empties both. */
static Cells store_cells(IdVector *pool, IdVector *leading, IdVector *others, uint32_t *leaders) {
    uint32_t first = pool->count;
    ids_sort_unique(leading);
    ids_sort_unique(others);
    ids_append(pool, ids_view(leading));
    FOR_EACH_ID (cell, ids_view(others))
        if (ids_find(ids_view(leading), cell) == NONE)
            PUSH(pool, cell);
    *leaders = leading->count;
    leading->count = others->count = 0;
    return (Cells){first, pool->count - first};
}

void finish_transfer(Collector *collector, Transfer transfer) {
    IdVector *pool = &collector->transfers->cells;
    transfer.uses = store_cells(pool, &collector->referents, &collector->uses, &transfer.referents);
    transfer.defines = store_cells(pool, &collector->sure, &collector->maybe, &transfer.sure);
    PUSH(&collector->transfers->list, transfer);
}

void collector_free(Collector *collector) {
    VECTOR_FREE(&collector->paths);
    VECTOR_FREE(&collector->matches);
    VECTOR_FREE(&collector->referents);
    VECTOR_FREE(&collector->uses);
    VECTOR_FREE(&collector->sure);
    VECTOR_FREE(&collector->maybe);
}
