/* An order of elaboration (RM 10.2). A first depth-first search follows every edge, from a unit to
 * the specs and bodies that it names; a second, started in the order of the first, follows only the
 * edges to specs, which must be obeyed. Without cycles both give the same order. */
#include "parser/names/resolver.h"

#include "base/bitset.h"

/* The spec of unit i is vertex 2i, and its body 2i + 1. */
typedef struct {
    uint32_t vertex, next_edge;
} Visit;

/* NONE after the last. A body's first edge is to its own spec. */
static uint32_t successor(const Resolution *r, Visit visit, bool follows_bodies) {
    const LibraryUnit *unit = r->units.items[visit.vertex / 2];
    bool is_body = visit.vertex % 2;
    if (is_body && visit.next_edge == 0)
        return visit.vertex - 1;
    uint32_t edge = visit.next_edge - is_body;
    const LibraryUnits *needs = is_body ? &unit->body_needs : &unit->spec_needs;
    if (edge >= needs->count * (follows_bodies ? 2 : 1))
        return NONE;
    return 2 * needs->items[edge % needs->count]->index + edge / needs->count;
}

static IdVector postorder(const Resolution *r, IdList roots, bool follows_bodies) {
    IdVector order = {0};
    VECTOR(Visit) path = {0};
    uint64_t *seen = bitset_new(roots.count);
    FOR_EACH (const uint32_t, root, roots) {
        if (bitset_add(seen, *root))
            PUSH(&path, (Visit){*root, 0});
        while (path.count) {
            uint32_t next = successor(r, LAST(&path), follows_bodies);
            LAST(&path).next_edge++;
            if (next == NONE)
                PUSH(&order, POP(&path).vertex);
            else if (bitset_add(seen, next))
                PUSH(&path, (Visit){next, 0});
        }
    }
    free(seen);
    VECTOR_FREE(&path);
    return order;
}

void order_units(Resolution *r) {
    IdVector all = {0};
    for (uint32_t vertex = 0; vertex < 2 * r->units.count; vertex++)
        PUSH(&all, vertex);
    IdVector preferred = postorder(r, ids_view(&all), true);
    IdVector order = postorder(r, ids_view(&preferred), false);
    FOR_EACH (uint32_t, vertex, order) {
        const LibraryUnit *unit = r->units.items[*vertex / 2];
        const Unit *part = *vertex % 2 ? unit->body : unit->spec;
        if (part)
            PUSH(&r->order, part);
    }
    VECTOR_FREE(&all);
    VECTOR_FREE(&preferred);
    VECTOR_FREE(&order);
}
