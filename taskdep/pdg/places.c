/* Builds and names the trees of places, and matches a path to the cells that it overlaps. */
#include "taskdep/pdg/places.h"

#include <inttypes.h>

PlaceId escaped_writes_cell(const Places *places) { return stray_writes_cell(places) + 1; }

PlaceId queue_cell(const Places *places, EntryId entry) {
    return escaped_writes_cell(places) + 1 + entry;
}

PlaceId life_cell(const Places *places, BodyId task) {
    return queue_cell(places, places->program->entries.count) + task;
}

Places places_new(const Program *program, const Pointers *pointers, uint64_t *is_single,
                  uint32_t spare_roots) {
    Places places = {.program = program,
                     .pointers = pointers,
                     .is_single = is_single,
                     .variable_room = program->variables.count + spare_roots};
    for (PlaceId id = 0; id < life_cell(&places, program->bodies.count); id++)
        PUSH(&places.places, (Place){.root = id, .parent = NONE, .first_child = NONE});
    return places;
}

void places_free(Places *places) {
    free(places->is_single);
    VECTOR_FREE(&places->places);
    VECTOR_FREE(&places->indices);
    map_free(&places->children);
    map_free(&places->index_numbers);
}

const Variable *place_variable(const Places *places, PlaceId place) {
    PlaceId root = place_at(places, place)->root;
    return root < places->program->variables.count ? &places->program->variables.items[root] : NULL;
}

const char *place_name(const Places *places, PlaceId id, Arena *arena) {
    const Program *program = places->program;
    const Place *place = place_at(places, id);
    if (place->parent != NONE) {
        const char *prefix = place_name(places, place->parent, arena);
        if (place->selector == ANY_ELEMENT)
            return arena_format(arena, "%s(*)", prefix);
        if (is_element(place->selector))
            return arena_format(arena, "%s(%" PRId64 ")", prefix,
                                places->indices.items[place->selector - ANY_ELEMENT - 1]);
        if (place->selector < RESERVED_COMPONENTS)
            return arena_format(arena, "%s'%s", prefix,
                                place->selector == COMPONENT_TAG ? "Tag" : "Range");
        return arena_format(arena, "%s.%s", prefix,
                            program->components.items[place->selector].name);
    }
    if (id >= life_cell(places, 0))
        return arena_format(arena, "%s'Terminated",
                            body_at(program, id - life_cell(places, 0))->name);
    if (id >= queue_cell(places, 0))
        return arena_format(arena, "%s'Count",
                            program->entries.items[id - queue_cell(places, 0)].name);
    return id < stray_writes_cell(places)    ? program->variables.items[id].name
           : id == stray_writes_cell(places) ? "<memory>"
                                             : "<named memory>";
}

Selector static_index(Places *places, int64_t index) {
    /* The offset keeps -1, a common index, away from the one key that a map lacks. */
    uint64_t key = (uint64_t)index + ((uint64_t)1 << 63);
    if (key == UINT64_MAX)
        return ANY_ELEMENT;
    uint32_t number = map_get(&places->index_numbers, key);
    if (number == NONE) {
        number = places->indices.count;
        map_put(&places->index_numbers, key, number);
        PUSH(&places->indices, index);
    }
    return ANY_ELEMENT + 1 + number;
}

PlaceId place_child(const Places *places, PlaceId parent, Selector selector) {
    if (place_at(places, parent)->first_child == NONE)
        return NONE;
    return map_get(&places->children, pair_key(parent, selector));
}

static PlaceId add_child(Places *places, PlaceId parent, Selector selector) {
    PlaceId id = places->places.count;
    Place above = *place_at(places, parent);
    PUSH(&places->places, (Place){.root = above.root,
                                  .parent = parent,
                                  .first_child = NONE,
                                  .next_sibling = above.first_child,
                                  .selector = selector,
                                  .depth = above.depth + 1});
    map_put(&places->children, pair_key(parent, selector), id);
    above.first_child = id;
    if (!is_element(selector) && selector >= RESERVED_COMPONENTS)
        above.is_covered =
            ++above.components == places->program->components.items[selector].siblings;
    places->places.items[parent] = above;
    places->places.items[above.root].size++;
    return id;
}

bool split_place(Places *places, const Path *path, uint32_t limit) {
    uint32_t before = places->places.count;
    PlaceId at = path->root;
    for (uint32_t i = 0; at != NONE && i < path->length; i++) {
        PlaceId child = place_child(places, at, path->selectors[i]);
        if (child == NONE && place_at(places, path->root)->size < limit)
            child = add_child(places, at, path->selectors[i]);
        at = child;
    }
    return places->places.count > before;
}

#define FOR_EACH_CHILD(child, places, parent)                                                      \
    for (PlaceId child = place_at(places, parent)->first_child; child != NONE;                     \
         child = place_at(places, child)->next_sibling)

static void match_all(const Places *places, PlaceId id, Match match, MatchVector *matches) {
    match.cell = id;
    if (!place_at(places, id)->is_covered)
        PUSH(matches, match);
    FOR_EACH_CHILD (child, places, id)
        match_all(places, child, match, matches);
}

static bool is_excepted(const Places *places, const Path *path, Selector selector) {
    if (is_element(selector) && place_child(places, path->except, ANY_ELEMENT) != NONE)
        return true;
    return place_child(places, path->except, selector) != NONE &&
           !(is_element(selector) && path->is_sliding);
}

/* The rest of one place, seen in another that may be split differently. */
static void match_rest(const Places *places, const Path *path, PlaceId id, bool is_exact,
                       MatchVector *matches) {
    bool is_same_rest = is_exact;
    FOR_EACH_CHILD (child, places, path->except)
        is_same_rest &= place_child(places, id, place_at(places, child)->selector) != NONE;
    if (!place_at(places, id)->is_covered)
        PUSH(matches, (Match){id, is_same_rest, true});
    FOR_EACH_CHILD (child, places, id) {
        Selector selector = place_at(places, child)->selector;
        if (!is_excepted(places, path, selector))
            match_all(places, child, (Match){NONE, is_exact && selector != ANY_ELEMENT, true},
                      matches);
    }
}

static void match_from(const Places *places, const Path *path, PlaceId id, bool is_exact,
                       MatchVector *matches) {
    const Place *place = place_at(places, id);
    if (place->depth == path->length) {
        if (path->except != NONE && !path->is_blurred)
            match_rest(places, path, id, is_exact, matches);
        else
            match_all(places, id, (Match){NONE, is_exact, !path->is_blurred}, matches);
        return;
    }
    Selector selector = path->selectors[place->depth];
    PlaceId child = place_child(places, id, selector);
    if (selector == ANY_ELEMENT) {
        FOR_EACH_CHILD (element, places, id)
            if (element != child && is_element(place_at(places, element)->selector))
                match_from(places, path, element, false, matches);
    }
    if (child == NONE && is_element(selector))
        child = place_child(places, id, ANY_ELEMENT);
    if (child != NONE)
        match_from(places, path, child,
                   is_exact && place_at(places, child)->selector != ANY_ELEMENT, matches);
    else if (place->is_covered)
        match_all(places, id, (Match){NONE, false, false}, matches);
    else
        PUSH(matches, (Match){id, false, false});
}

void match_cells(const Places *places, const Path *path, MatchVector *matches) {
    match_from(places, path, path->root, !path->is_vague && !path->is_blurred, matches);
}

static Path suffix_below(const Places *places, PlaceId cell, uint32_t depth) {
    Path suffix = WHOLE_PATH;
    const Place *place = place_at(places, cell);
    suffix.length = (uint8_t)(place->depth - depth);
    if (place->first_child != NONE)
        suffix.except = cell;
    for (; place->depth > depth; place = place_at(places, place->parent))
        suffix.selectors[place->depth - depth - 1] = place->selector;
    return suffix;
}

Path cell_suffix(const Places *places, PlaceId cell) { return suffix_below(places, cell, 0); }

Path match_suffix(const Places *places, const Path *path, Match match) {
    if (!match.is_below)
        return WHOLE_PATH;
    Path suffix = suffix_below(places, match.cell, path->length);
    return path->is_sliding ? slide_path(suffix) : suffix;
}
