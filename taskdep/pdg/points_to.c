/* The worklist: each location applies its rules once to each target that it gains. */
#include "taskdep/pdg/points_to.h"

#include "base/bitset.h"
#include "base/map.h"
#include "base/memory.h"

/* The limit on a set drops to FEW_TARGETS once the solver has offered this many targets. */
enum { MOST_TARGETS = 96, FEW_TARGETS = 6, WORK_LIMIT = 400000 };
enum { DEEPEST_LOCATION = 5, MOST_PARTS = 200 };
/* Holds the subprograms that have escaped, and has no limit. */
enum { ESCAPED_CODE = ESCAPED_MEMORY + 1 };

typedef enum { RULE_FLOW, RULE_LOAD, RULE_STORE, RULE_OFFSET, RULE_WATCH } RuleKind;

/* What to do with each target of a location. */
typedef struct {
    RuleKind kind;
    uint32_t other; /* a location, or the watcher */
    Selector selector;
} Rule;

typedef struct {
    LocationId root, parent, first_child, next_sibling;
    Selector selector;
    VariableId variable; /* of a root, or NONE */
    BodyId subprogram;   /* or NONE */
    uint32_t depth, parts;
    IdVector targets;
    uint32_t ruled; /* how many targets the rules have seen */
    VECTOR(Rule) rules;
    IdVector copies; /* where its children go too */
    bool is_flat, is_saturated, is_queued, has_escaped;
    bool is_filled; /* it or a part of it holds something; only such parts are copied */
} Location;

struct PointsTo {
    Arena arena;
    VECTOR(Location *) locations;
    LocationId *of_variable, *of_body;
    uint32_t variable_count;
    uint64_t *has_escaped; /* by variable */
    Map children, copies, offsets;
    IdVector queue, escaping;
    PairVector new_copies, sightings;
    uint32_t target_limit;
    uint64_t work;
};

static Location *at(const PointsTo *solver, LocationId id) { return solver->locations.items[id]; }

LocationId temporary_location(PointsTo *solver) {
    LocationId id = solver->locations.count;
    Location *location = ARENA_NEW(&solver->arena, Location);
    location->root = id;
    location->parent = location->first_child = location->variable = location->subprogram = NONE;
    PUSH(&solver->locations, location);
    return id;
}

LocationId flat_location(PointsTo *solver) {
    LocationId id = temporary_location(solver);
    at(solver, id)->is_flat = true;
    return id;
}

LocationId variable_location(PointsTo *solver, VariableId variable) {
    if (solver->of_variable[variable] == NONE) {
        solver->of_variable[variable] = temporary_location(solver);
        LAST(&solver->locations)->variable = variable;
    }
    return solver->of_variable[variable];
}

LocationId subprogram_location(PointsTo *solver, BodyId body) {
    if (solver->of_body[body] == NONE) {
        solver->of_body[body] = flat_location(solver);
        LAST(&solver->locations)->subprogram = body;
    }
    return solver->of_body[body];
}

static void enqueue(PointsTo *solver, LocationId id) {
    if (!at(solver, id)->is_queued)
        PUSH(&solver->queue, id);
    at(solver, id)->is_queued = true;
}

static void saturate(PointsTo *solver, LocationId id) {
    Location *location = at(solver, id);
    FOR_EACH_ID (target, ids_view(&location->targets))
        if (!at(solver, at(solver, target)->root)->has_escaped)
            PUSH(&solver->escaping, target);
    location->targets.count = location->ruled = 0;
    PUSH(&location->targets, ESCAPED_MEMORY);
    location->is_saturated = true;
    enqueue(solver, id);
}

static void keep_within_limit(PointsTo *solver, LocationId id) {
    if (at(solver, id)->targets.count > solver->target_limit && id != ESCAPED_CODE)
        saturate(solver, id);
}

void add_target(PointsTo *solver, LocationId pointer, LocationId target) {
    Location *location = at(solver, pointer);
    solver->work++;
    if (location->is_saturated) {
        if (!at(solver, at(solver, target)->root)->has_escaped)
            PUSH(&solver->escaping, target);
        return;
    }
    if (target == ESCAPED_MEMORY) {
        saturate(solver, pointer);
        return;
    }
    FOR_EACH_ID (known, ids_view(&location->targets))
        if (known == target)
            return;
    PUSH(&location->targets, target);
    keep_within_limit(solver, pointer);
    enqueue(solver, pointer);
}

void add_copy(PointsTo *solver, LocationId to, LocationId from) {
    if (at(solver, from)->is_saturated)
        add_target(solver, to, ESCAPED_MEMORY);
    else if (at(solver, to)->is_saturated && to != ESCAPED_MEMORY)
        add_copy(solver, ESCAPED_MEMORY, from);
    else if (to != from && map_add(&solver->copies, pair_key(to, from)))
        PUSH(&solver->new_copies, (Pair){from, to});
}

static void apply_rule(PointsTo *solver, Rule rule, LocationId target) {
    BodyId subprogram = at(solver, target)->subprogram;
    if (rule.kind == RULE_FLOW) {
        add_target(solver, rule.other, target);
    } else if (rule.kind == RULE_WATCH) {
        if (subprogram != NONE)
            PUSH(&solver->sightings, (Pair){rule.other, subprogram});
        else if (target == ESCAPED_MEMORY)
            watch_subprograms(solver, ESCAPED_CODE, rule.other);
    } else if (rule.kind == RULE_OFFSET) {
        add_target(solver, rule.other, child_location(solver, target, rule.selector));
    } else if (subprogram == NONE && rule.kind == RULE_LOAD) {
        add_copy(solver, rule.other, target);
    } else if (subprogram == NONE) {
        add_copy(solver, target, rule.other);
    }
}

static void add_rule(PointsTo *solver, LocationId id, Rule rule) {
    Location *location = at(solver, id);
    PUSH(&location->rules, rule);
    for (uint32_t i = 0; i < location->ruled; i++)
        apply_rule(solver, rule, location->targets.items[i]);
}

static void add_flow(PointsTo *solver, LocationId to, LocationId from) {
    add_rule(solver, from, (Rule){RULE_FLOW, to, 0});
}

void add_load(PointsTo *solver, LocationId to, LocationId pointer) {
    add_rule(solver, pointer, (Rule){RULE_LOAD, to, 0});
}

void add_store(PointsTo *solver, LocationId pointer, LocationId from) {
    add_rule(solver, pointer, (Rule){RULE_STORE, from, 0});
}

void watch_subprograms(PointsTo *solver, LocationId pointer, uint32_t watcher) {
    add_rule(solver, pointer, (Rule){RULE_WATCH, watcher, 0});
}

static LocationId derived_location(PointsTo *solver, LocationId pointer, RuleKind kind,
                                   Selector selector) {
    LocationId derived = map_get(&solver->offsets, pair_key(pointer, selector));
    if (derived == NONE) {
        derived = temporary_location(solver);
        map_put(&solver->offsets, pair_key(pointer, selector), derived);
        add_rule(solver, pointer, (Rule){kind, derived, selector});
    }
    return derived;
}

LocationId loaded_location(PointsTo *solver, LocationId pointer) {
    return derived_location(solver, pointer, RULE_LOAD, NONE);
}

LocationId offset_location(PointsTo *solver, LocationId pointer, Selector selector) {
    return derived_location(solver, pointer, RULE_OFFSET, selector);
}

LocationId child_location(PointsTo *solver, LocationId parent, Selector selector) {
    Location *above = at(solver, parent), *root = at(solver, above->root);
    if (above->is_flat)
        return parent;
    LocationId id = map_get(&solver->children, pair_key(parent, selector));
    if (id != NONE)
        return id;
    if (selector != BLURRED && (above->depth == DEEPEST_LOCATION || root->parts >= MOST_PARTS))
        return child_location(solver, parent, BLURRED);
    id = temporary_location(solver);
    map_put(&solver->children, pair_key(parent, selector), id);
    Location *child = at(solver, id);
    child->root = above->root;
    child->parent = parent;
    child->selector = selector;
    child->depth = above->depth + 1;
    root->parts++;
    if (selector == BLURRED) {
        child->is_flat = child->is_filled = true;
        add_copy(solver, id, parent);
        add_flow(solver, parent, id);
    } else {
        child->next_sibling = above->first_child;
        above->first_child = id;
        add_flow(solver, id, parent);
    }
    return id;
}

static void copy_child(PointsTo *solver, LocationId to, LocationId child) {
    if (!at(solver, to)->is_saturated)
        to = child_location(solver, to, at(solver, child)->selector);
    add_copy(solver, to, child);
}

static void connect_copy(PointsTo *solver, LocationId to, LocationId from) {
    Location *source = at(solver, from);
    add_flow(solver, to, from);
    PUSH(&source->copies, to);
    for (LocationId child = source->first_child; child != NONE;
         child = at(solver, child)->next_sibling)
        if (at(solver, child)->is_filled)
            copy_child(solver, to, child);
}

static void mark_filled(PointsTo *solver, LocationId id) {
    for (Location *part = at(solver, id); !part->is_filled && part->parent != NONE;
         id = part->parent, part = at(solver, id)) {
        part->is_filled = true;
        if (!at(solver, part->parent)->is_saturated)
            FOR_EACH_ID (to, ids_view(&at(solver, part->parent)->copies))
                copy_child(solver, to, id);
    }
}

static void propagate(PointsTo *solver, LocationId id) {
    Location *location = at(solver, id);
    location->is_queued = false;
    mark_filled(solver, id);
    while (location->ruled < location->targets.count) {
        LocationId target = location->targets.items[location->ruled++];
        for (uint32_t i = 0, count = location->rules.count; i < count; i++)
            apply_rule(solver, location->rules.items[i], target);
    }
}

static void escape(PointsTo *solver, LocationId target) {
    LocationId id = at(solver, target)->root;
    Location *root = at(solver, id);
    if (root->has_escaped)
        return;
    root->has_escaped = true;
    if (root->variable != NONE)
        bitset_add(solver->has_escaped, root->variable);
    if (root->subprogram != NONE) {
        add_target(solver, ESCAPED_CODE, id);
    } else {
        add_copy(solver, ESCAPED_MEMORY, id);
        add_target(solver, id, ESCAPED_MEMORY);
    }
}

void points_to_solve(PointsTo *solver, PairVector *sightings) {
    uint32_t next = 0;
    for (;;) {
        if (solver->work > WORK_LIMIT && solver->target_limit > FEW_TARGETS) {
            solver->target_limit = FEW_TARGETS;
            for (LocationId id = 0; id < solver->locations.count; id++)
                keep_within_limit(solver, id);
        } else if (solver->escaping.count) {
            escape(solver, POP(&solver->escaping));
        } else if (solver->new_copies.count) {
            Pair copy = POP(&solver->new_copies);
            connect_copy(solver, copy.to, copy.from);
        } else if (next < solver->queue.count) {
            propagate(solver, solver->queue.items[next++]);
        } else {
            break;
        }
    }
    solver->queue.count = 0;
    FOR_EACH (Pair, sighting, solver->sightings)
        PUSH(sightings, *sighting);
    solver->sightings.count = 0;
}

IdList location_targets(const PointsTo *solver, LocationId pointer) {
    return ids_view(&at(solver, pointer)->targets);
}

LocationId known_variable_location(const PointsTo *solver, VariableId variable) {
    return variable < solver->variable_count ? solver->of_variable[variable] : NONE;
}

LocationId known_child_location(const PointsTo *solver, LocationId parent, Selector selector) {
    if (at(solver, parent)->first_child == NONE)
        return NONE;
    return map_get(&solver->children, pair_key(parent, selector));
}

bool location_path(const PointsTo *solver, LocationId location, Path *path) {
    const Location *part = at(solver, location);
    *path = WHOLE_PATH;
    path->root = at(solver, part->root)->variable;
    path->is_vague = path->is_indirect = true;
    path->is_blurred = part->is_flat;
    if (part->is_flat && part->parent != NONE)
        part = at(solver, part->parent);
    path->length = (uint8_t)part->depth;
    for (; part->parent != NONE; part = at(solver, part->parent))
        path->selectors[part->depth - 1] = part->selector;
    return path->root != NONE || location == ESCAPED_MEMORY;
}

bool variable_escapes(const PointsTo *solver, VariableId variable) {
    return variable < solver->variable_count && bitset_has(solver->has_escaped, variable);
}

uint64_t *variables_designated_from(const PointsTo *solver, const uint64_t *holders,
                                    uint32_t count) {
    PairVector pairs = {0};
    FOR_EACH (Location *, location, solver->locations) {
        VariableId holder = at(solver, (*location)->root)->variable;
        if (holder != NONE && (*location)->has_escaped)
            PUSH(&pairs, (Pair){count, holder});
        FOR_EACH_ID (id, holder == NONE ? (IdList){0} : ids_view(&(*location)->targets)) {
            VariableId target = at(solver, at(solver, id)->root)->variable;
            if (target != NONE)
                PUSH(&pairs, (Pair){bitset_has(holders, holder) ? count : holder, target});
        }
    }
    Relation designates = relation_take(count + 1, &pairs);
    uint64_t *reached = bitset_new(count + 1);
    mark_reachable(&designates, count, reached);
    relation_free(&designates);
    return reached;
}

bool subprogram_is_designated(const PointsTo *solver, BodyId body) {
    return solver->of_body[body] != NONE;
}

PointsTo *points_to_new(const Program *program) {
    PointsTo *solver = ALLOCATE(PointsTo, 1);
    solver->target_limit = MOST_TARGETS;
    solver->variable_count = program->variables.count;
    solver->of_variable = allocate_ids(program->variables.count);
    solver->has_escaped = bitset_new(program->variables.count);
    solver->of_body = allocate_ids(program->bodies.count);
    Location *memory = at(solver, flat_location(solver));
    flat_location(solver);
    saturate(solver, ESCAPED_MEMORY);
    memory->has_escaped = true;
    return solver;
}

void points_to_free(PointsTo *solver) {
    FOR_EACH (Location *, location, solver->locations) {
        VECTOR_FREE(&(*location)->targets);
        VECTOR_FREE(&(*location)->rules);
        VECTOR_FREE(&(*location)->copies);
    }
    VECTOR_FREE(&solver->locations);
    arena_free(&solver->arena);
    free(solver->of_variable);
    free(solver->of_body);
    free(solver->has_escaped);
    map_free(&solver->children);
    map_free(&solver->copies);
    map_free(&solver->offsets);
    VECTOR_FREE(&solver->queue);
    VECTOR_FREE(&solver->escaping);
    VECTOR_FREE(&solver->new_copies);
    VECTOR_FREE(&solver->sightings);
    free(solver);
}
