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
    Places *places;
    VECTOR(Copy) copies;
    PairVector copies_into; /* a variable and a copy */
    PathVector paths, targets;
    MatchVector matches;
    IdVector grown;
    uint64_t *has_grown;
    uint32_t *sweeps; /* by variable: how many such accesses it has */
} Splitter;

static void count_sweeps(void *context, const Expr *expr) {
    Splitter *splitter = context;
    value_reads(splitter->places, expr, WHOLE_PATH, &splitter->paths);
    FOR_EACH (const Path, path, splitter->paths)
        if (path->root < splitter->places->program->variables.count)
            splitter->sweeps[path->root] +=
                !path->length || path->selectors[path->length - 1] == ANY_ELEMENT;
    splitter->paths.count = 0;
}

static void split_paths(Splitter *splitter, uint32_t limit) {
    FOR_EACH (const Path, path, splitter->paths) {
        if (!path->length || path->root == NONE)
            continue;
        uint32_t affordable =
            FEWEST_PARTS + MOST_SWEEPING_COST / (splitter->sweeps[path->root] + 1);
        if (split_place(splitter->places, path, affordable < limit ? affordable : limit) &&
            bitset_add(splitter->has_grown, path->root))
            PUSH(&splitter->grown, path->root);
    }
    splitter->paths.count = 0;
}

static void split_named(void *context, const Expr *expr) {
    Splitter *splitter = context;
    value_reads(splitter->places, expr, WHOLE_PATH, &splitter->paths);
    split_paths(splitter, MOST_NAMED_PARTS);
}

static void add_copy_of(Splitter *splitter, const Expr *target, const Expr *value) {
    if (!is_place(value) && value->kind != EXPR_AGGREGATE && value->kind != EXPR_CONDITIONAL)
        return;
    splitter->targets.count = 0;
    place_paths(splitter->places, target, WHOLE_PATH, &splitter->targets);
    if (splitter->targets.count > MOST_COPY_TARGETS)
        return;
    FOR_EACH (const Path, path, splitter->targets)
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

static void split_like_target(Splitter *splitter, Copy copy, VariableId variable) {
    Places *places = splitter->places;
    splitter->targets.count = 0;
    place_paths(places, copy.target, WHOLE_PATH, &splitter->targets);
    FOR_EACH (const Path, target, splitter->targets) {
        if (target->root != variable)
            continue;
        splitter->matches.count = 0;
        match_cells(places, target, &splitter->matches);
        FOR_EACH (const Match, match, splitter->matches) {
            Path suffix = match_suffix(places, target, *match);
            if (suffix.length)
                value_reads(places, copy.value, suffix, &splitter->paths);
        }
    }
    split_paths(splitter, MOST_COPIED_PARTS);
}

static void split_sources(Splitter *splitter) {
    Places *places = splitter->places;
    Relation copies = relation_take(places->program->variables.count, &splitter->copies_into);
    uint32_t limit = places->places.count + COPIED_PARTS_ALLOWANCE;
    for (uint32_t i = 0; i < splitter->grown.count && places->places.count < limit; i++) {
        VariableId variable = splitter->grown.items[i];
        bitset_remove(splitter->has_grown, variable);
        FOR_EACH_ID (copy, related(&copies, variable))
            split_like_target(splitter, splitter->copies.items[copy], variable);
    }
    relation_free(&copies);
}

void split_variables(Places *places, const CallGraph *calls) {
    const Program *program = places->program;
    Splitter splitter = {.places = places,
                         .has_grown = bitset_new(program->variables.count),
                         .sweeps = ALLOCATE(uint32_t, program->variables.count)};
    FOR_EACH (const Step, step, program->steps)
        visit_step_expressions(step, count_sweeps, &splitter);
    FOR_EACH (const Step, step, program->steps) {
        visit_step_expressions(step, split_named, &splitter);
        FOR_EACH (const Assignment, assignment, step->assignments)
            add_copy_of(&splitter, assignment->target, assignment->value);
    }
    FOR_EACH (const Link, link, calls->links)
        add_parameter_copies(&splitter, *link);
    split_sources(&splitter);
    VECTOR_FREE(&splitter.copies);
    VECTOR_FREE(&splitter.paths);
    VECTOR_FREE(&splitter.targets);
    VECTOR_FREE(&splitter.matches);
    VECTOR_FREE(&splitter.grown);
    free(splitter.has_grown);
    free(splitter.sweeps);
}
