/* Splits variables into the parts that are named, then into those that copies call for. */
#include "taskdep/pdg/splitting.h"

#include "base/bitset.h"
#include "taskdep/pdg/reads.h"

enum {
    MOST_NAMED_PARTS = 256,
    MOST_COPIED_PARTS = 48,
    /* An access to a whole variable, or by a computed index, costs one for each part. */
    MOST_SWEEPING_COST = 50000,
    FEWEST_PARTS = 8,
    MOST_COPY_TARGETS = 4,
    /* Parts made by copies, in a whole program. */
    COPIED_PARTS_ALLOWANCE = 8000,
};

typedef struct {
    const Expr *target, *value;
} Copy;

typedef struct {
    uint64_t rank;
    Match match;
} RankedMatch;

typedef struct {
    Places *places;
    VECTOR(Copy) copies;
    PairVector copies_into; /* a variable and a copy */
    PathVector paths, targets;
    MatchVector matches;
    VECTOR(RankedMatch) ranked;
    IdVector grown;
    uint64_t *has_grown;
} Splitter;

static void splitter_free(Splitter *splitter) {
    VECTOR_FREE(&splitter->copies);
    VECTOR_FREE(&splitter->copies_into);
    VECTOR_FREE(&splitter->paths);
    VECTOR_FREE(&splitter->targets);
    VECTOR_FREE(&splitter->matches);
    VECTOR_FREE(&splitter->ranked);
    VECTOR_FREE(&splitter->grown);
    free(splitter->has_grown);
}

static uint32_t part_limit(const Places *places, VariableId variable, uint32_t limit) {
    uint32_t affordable =
        FEWEST_PARTS + MOST_SWEEPING_COST / (place_at(places, variable)->accesses + 1);
    return affordable < limit ? affordable : limit;
}

/* ---- The parts that are named ---- */

static bool sweeps(const Path *path) {
    return !path->length || path->selectors[path->length - 1] == ANY_ELEMENT;
}

static bool is_in_variable(const Places *places, const Path *path) {
    return path->root < places->program->variables.count;
}

static void read_paths(void *context, const Expr *expr) {
    Splitter *splitter = context;
    value_reads(splitter->places, expr, WHOLE_PATH, &splitter->paths);
}

/* Leaves in `paths` only those that name a part. */
static void count_sweeps(Splitter *splitter, const Step *step) {
    uint32_t first = splitter->paths.count, kept = first;
    visit_step_expressions(step, read_paths, splitter);
    for (uint32_t i = first; i < splitter->paths.count; i++) {
        const Path *path = &splitter->paths.items[i];
        if (!is_in_variable(splitter->places, path))
            continue;
        splitter->places->places.items[path->root].accesses += sweeps(path);
        if (path->length)
            splitter->paths.items[kept++] = *path;
    }
    splitter->paths.count = kept;
}

/* Counts an access to each part on a path, or takes one back. False if a part is no place, or if
 * that was its first access or its last. */
static bool count_naming(Places *places, const Path *path, int change) {
    bool is_steady = true;
    PlaceId at = path->root;
    for (uint32_t i = 0; i < path->length; i++) {
        at = place_child(places, at, path->selectors[i]);
        if (at == NONE)
            return false;
        uint32_t *accesses = &places->places.items[at].accesses;
        is_steady &= *accesses && *accesses + (uint32_t)change;
        *accesses += (uint32_t)change;
    }
    return is_steady;
}

static void split_named(Splitter *splitter) {
    Places *places = splitter->places;
    FOR_EACH (const Path, path, splitter->paths) {
        split_place(places, path, part_limit(places, path->root, MOST_NAMED_PARTS));
        count_naming(places, path, 1);
    }
    splitter->paths.count = 0;
}

/* ---- The parts that copies call for ---- */

static void add_copy_of(Splitter *splitter, const Expr *target, const Expr *value) {
    if (!is_place(value) && value->kind != EXPR_AGGREGATE && value->kind != EXPR_CONDITIONAL)
        return;
    splitter->targets.count = 0;
    place_paths(splitter->places, target, WHOLE_PATH, &splitter->targets);
    if (splitter->targets.count > MOST_COPY_TARGETS)
        return;
    FOR_EACH (const Path, path, splitter->targets)
        if (path->root != NONE)
            PUSH(&splitter->copies_into, (Pair){path->root, splitter->copies.count});
    PUSH(&splitter->copies, (Copy){target, value});
}

static void add_parameter_copies(Splitter *splitter, Link link) {
    const Program *program = splitter->places->program;
    ParameterList formals = port_formals(program, link.port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Expr *actual = link_actual(program, link, i);
        if (!actual)
            continue;
        add_copy_of(splitter, formals.items[i].expr, actual);
        if (formals.items[i].mode & MODE_OUT)
            add_copy_of(splitter, actual, formals.items[i].expr);
    }
}

/* Where not all parts can be made, the shallow ones go first, and the others in an order that does
 * not depend on which was named first. */
static uint64_t rank_of(const Places *places, PlaceId cell) {
    enum { PRIME = 1000003 };
    uint32_t hash = 0;
    for (const Place *place = place_at(places, cell); place->parent != NONE;
         place = place_at(places, place->parent)) {
        if (place->selector > ANY_ELEMENT)
            hash += (uint32_t)places->indices.items[place->selector - ANY_ELEMENT - 1] + 1;
        else if (place->selector < ANY_ELEMENT)
            for (const char *at = places->program->components.items[place->selector].name;
                 at && *at; at++)
                hash = hash * PRIME + (uint8_t)*at;
        hash *= PRIME;
    }
    return pair_key(place_at(places, cell)->depth, hash);
}

static int compare_ranks(const void *left, const void *right) {
    const RankedMatch *a = left, *b = right;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static void read_like_target(Splitter *splitter, const Path *target, const Expr *value) {
    Places *places = splitter->places;
    splitter->matches.count = splitter->ranked.count = 0;
    match_cells(places, target, &splitter->matches);
    FOR_EACH (const Match, match, splitter->matches)
        if (match->is_below && place_at(places, match->cell)->depth > target->length)
            PUSH(&splitter->ranked, (RankedMatch){rank_of(places, match->cell), *match});
    if (splitter->ranked.count > 1)
        qsort(splitter->ranked.items, splitter->ranked.count, sizeof(RankedMatch), compare_ranks);
    FOR_EACH (const RankedMatch, each, splitter->ranked)
        value_reads(places, value, match_suffix(places, target, each->match), &splitter->paths);
}

/* Appends to `paths` what a copy reads for each part that it writes of one variable. */
static void read_copy(Splitter *splitter, Copy copy, VariableId variable) {
    if (!place_at(splitter->places, variable)->size)
        return;
    splitter->targets.count = 0;
    place_paths(splitter->places, copy.target, WHOLE_PATH, &splitter->targets);
    FOR_EACH (const Path, target, splitter->targets)
        if (target->root == variable)
            read_like_target(splitter, target, copy.value);
}

static void split_like_target(Splitter *splitter, Pair into) {
    Places *places = splitter->places;
    read_copy(splitter, splitter->copies.items[into.to], into.from);
    FOR_EACH (const Path, path, splitter->paths)
        if (path->length && path->root != NONE &&
            split_place(places, path, part_limit(places, path->root, MOST_COPIED_PARTS)) &&
            bitset_add(splitter->has_grown, path->root))
            PUSH(&splitter->grown, path->root);
    splitter->paths.count = 0;
}

static void split_sources(Splitter *splitter) {
    Places *places = splitter->places;
    uint32_t limit = places->places.count + COPIED_PARTS_ALLOWANCE;
    for (uint32_t i = 0; i < splitter->copies_into.count && places->places.count < limit; i++)
        split_like_target(splitter, splitter->copies_into.items[i]);
    Relation copies = relation_of(places->program->variables.count, &splitter->copies_into);
    for (uint32_t i = 0; i < splitter->grown.count && places->places.count < limit; i++) {
        VariableId variable = splitter->grown.items[i];
        bitset_remove(splitter->has_grown, variable);
        FOR_EACH_ID (copy, related(&copies, variable))
            split_like_target(splitter, (Pair){variable, copy});
    }
    relation_free(&copies);
}

void split_variables(Places *places, const CallGraph *calls) {
    const Program *program = places->program;
    Splitter splitter = {.places = places, .has_grown = bitset_new(program->variables.count)};
    FOR_EACH_ID (body, ids_view(&calls->order)) {
        FOR_EACH_STEP (id, body_at(program, body)) {
            count_sweeps(&splitter, step_at(program, id));
            FOR_EACH (const Assignment, assignment, step_at(program, id)->assignments)
                add_copy_of(&splitter, assignment->target, assignment->value);
        }
    }
    split_named(&splitter);
    FOR_EACH (const Link, link, calls->links)
        add_parameter_copies(&splitter, *link);
    split_sources(&splitter);
    splitter_free(&splitter);
}

/* ---- After an edit ---- */

static bool is_named(const Places *places, const Path *path) {
    PlaceId at = path->root;
    for (uint32_t i = 0; at != NONE && i < path->length; i++)
        at = place_child(places, at, path->selectors[i]);
    return at != NONE && place_at(places, at)->accesses;
}

bool copy_may_split(Places *places, const Expr *target, const Expr *value) {
    Splitter splitter = {.places = places};
    add_copy_of(&splitter, target, value);
    FOR_EACH (const Pair, into, splitter.copies_into)
        read_copy(&splitter, (Copy){target, value}, into->from);
    bool may_split = false;
    FOR_EACH (const Path, path, splitter.paths)
        may_split |= path->length && path->root != NONE && !is_named(places, path);
    splitter_free(&splitter);
    return may_split;
}

/* Which parts a variable gets at its limit depends on the order and number of its accesses. */
static bool is_near_limit(const Places *places, VariableId variable) {
    return place_at(places, variable)->size >= part_limit(places, variable, MOST_NAMED_PARTS);
}

static bool count_accesses(Places *places, const Step *step, int change) {
    Splitter splitter = {.places = places};
    bool is_steady = true;
    visit_step_expressions(step, read_paths, &splitter);
    FOR_EACH (const Path, path, splitter.paths) {
        if (!is_in_variable(places, path))
            continue;
        is_steady &= !is_near_limit(places, path->root);
        places->places.items[path->root].accesses += sweeps(path) ? (uint32_t)change : 0;
        is_steady &= !is_near_limit(places, path->root) && count_naming(places, path, change);
    }
    splitter_free(&splitter);
    return is_steady;
}

bool parts_stay(Places *places, IdList removed, IdList added) {
    bool is_steady = true;
    FOR_EACH_ID (step, added)
        is_steady = is_steady && count_accesses(places, step_at(places->program, step), 1);
    FOR_EACH_ID (step, removed)
        is_steady = is_steady && count_accesses(places, step_at(places->program, step), -1);
    return is_steady;
}
