/* Turns steps into points-to constraints. Parameters are copied in and out; only a formal whose
 * address is taken needs to know which objects it stands for, its "origins". */
#include "taskdep/pdg/pointers.h"

#include "base/bitset.h"

/* A location, or all the targets of one. */
typedef struct {
    LocationId location;
    bool is_indirect;
} Handle;

/* An actual passed by reference, in a list for each formal. */
typedef struct {
    const Expr *actual;
    VariableId formal;
    uint32_t next;
} Passing;

typedef struct {
    const Program *program;
    Pointers *pointers;
    PointsTo *solver;
    uint64_t *is_reference;
    LocationId *origins;
    uint32_t *first_passing;
    VECTOR(Passing) passings;
    IdVector untraced; /* passings to formals that have origins */
    Map locations;     /* by expression */
    Map linked;        /* the calls through access values, with each callee */
    uint32_t added;    /* how many links have their constraints */
} Builder;

static void add_value(Builder *builder, LocationId to, const Expr *value);
static LocationId value_location(Builder *builder, const Expr *value);

static Handle select_part(Builder *builder, Handle whole, Selector selector) {
    if (whole.is_indirect)
        return (Handle){offset_location(builder->solver, whole.location, selector), true};
    return (Handle){child_location(builder->solver, whole.location, selector), false};
}

static LocationId origins_of(Builder *builder, VariableId formal) {
    if (builder->origins[formal] == NONE) {
        builder->origins[formal] = temporary_location(builder->solver);
        for (uint32_t i = builder->first_passing[formal]; i != NONE;
             i = builder->passings.items[i].next)
            PUSH(&builder->untraced, i);
    }
    return builder->origins[formal];
}

static LocationId reachable_location(Builder *builder, const Expr *place) {
    LocationId reached = map_get(&builder->locations, pointer_key(place));
    if (reached == NONE) {
        reached = flat_location(builder->solver);
        map_put(&builder->locations, pointer_key(place), reached);
        add_value(builder, reached, place->operands[0]);
        add_load(builder->solver, reached, reached);
    }
    return reached;
}

static Handle handle_of(Builder *builder, const Expr *place, bool through_origins) {
    switch (place->kind) {
    case EXPR_VARIABLE:
        if (through_origins && bitset_has(builder->is_reference, place->id))
            return (Handle){origins_of(builder, place->id), true};
        return (Handle){variable_location(builder->solver, place->id), false};
    case EXPR_COMPONENT:
        return select_part(builder, handle_of(builder, place->operands[0], through_origins),
                           place->id);
    case EXPR_ELEMENT:
        return select_part(builder, handle_of(builder, place->operands[0], through_origins),
                           ANY_ELEMENT);
    case EXPR_SLICE:
        return handle_of(builder, place->operands[0], through_origins);
    case EXPR_PART:
        return select_part(builder, handle_of(builder, place->operands[0], through_origins),
                           BLURRED);
    case EXPR_DEREFERENCE:
        return (Handle){value_location(builder, place->operands[0]), true};
    case EXPR_REACHABLE:
        return select_part(builder, (Handle){reachable_location(builder, place), true}, BLURRED);
    default:
        return (Handle){value_location(builder, place), false};
    }
}

static LocationId content_of(Builder *builder, const Expr *place) {
    Handle handle = handle_of(builder, place, false);
    return handle.is_indirect ? loaded_location(builder->solver, handle.location) : handle.location;
}

static LocationId value_location(Builder *builder, const Expr *value) {
    LocationId location = map_get(&builder->locations, pointer_key(value));
    if (location != NONE && value->kind != EXPR_REACHABLE)
        return location;
    if (is_place(value)) {
        location = content_of(builder, value);
    } else {
        location = temporary_location(builder->solver);
        add_value(builder, location, value);
    }
    if (value->kind != EXPR_REACHABLE)
        map_put(&builder->locations, pointer_key(value), location);
    return location;
}

static void add_address(Builder *builder, LocationId to, const Expr *place) {
    Handle handle = handle_of(builder, place, true);
    if (handle.is_indirect)
        add_copy(builder->solver, to, handle.location);
    else
        add_target(builder->solver, to, handle.location);
}

bool may_hold_access(const Expr *value) {
    if (value->kind == EXPR_ADDRESS || value->kind == EXPR_NEW || value->kind == EXPR_SUBPROGRAM)
        return true;
    return value->holds_access && (is_place(value) || value->count);
}

static void add_flattened(Builder *builder, LocationId to, const Expr *value) {
    if (!may_hold_access(value))
        return;
    LocationId flat = flat_location(builder->solver);
    add_value(builder, flat, value);
    add_copy(builder->solver, to, flat);
}

static void add_aggregate(Builder *builder, LocationId to, const Expr *aggregate) {
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind != EXPR_FIELD && part->kind != EXPR_ITEM) {
            add_flattened(builder, to, part);
        } else if (may_hold_access(part->operands[0])) {
            Selector selector = part->kind == EXPR_FIELD ? part->id : ANY_ELEMENT;
            add_value(builder, child_location(builder->solver, to, selector), part->operands[0]);
        }
    }
}

static void add_value(Builder *builder, LocationId to, const Expr *value) {
    PointsTo *solver = builder->solver;
    if (!may_hold_access(value))
        return;
    if (is_place(value)) {
        add_copy(solver, to, content_of(builder, value));
    } else if (value->kind == EXPR_ADDRESS) {
        add_address(builder, to, value->operands[0]);
    } else if (value->kind == EXPR_NEW) {
        add_target(solver, to, variable_location(solver, value->id));
    } else if (value->kind == EXPR_SUBPROGRAM) {
        add_target(solver, to, subprogram_location(solver, value->id));
    } else if (value->kind == EXPR_AGGREGATE) {
        add_aggregate(builder, to, value);
    } else if (value->kind == EXPR_CONDITIONAL) {
        add_value(builder, to, value->operands[1]);
        add_value(builder, to, value->operands[2]);
    } else {
        for (uint32_t i = 0; i < value->count; i++)
            add_flattened(builder, to, value->operands[i]);
    }
}

static void add_assignment(Builder *builder, const Expr *target, const Expr *value) {
    if (!may_hold_access(value))
        return;
    Handle handle = handle_of(builder, target, false);
    if (handle.is_indirect)
        add_store(builder->solver, handle.location, value_location(builder, value));
    else
        add_value(builder, handle.location, value);
}

/* Makes sure that later phases can ask for the targets of an expression. */
static void add_question(void *context, const Expr *asked) {
    Builder *builder = context;
    if (!map_has(&builder->pointers->questions, expr_key(asked)))
        map_put(&builder->pointers->questions, expr_key(asked),
                asked->kind == EXPR_REACHABLE ? reachable_location(builder, asked)
                                              : value_location(builder, asked));
}

static void add_step(Builder *builder, StepId id) {
    const Step *step = step_at(builder->program, id);
    visit_step_questions(step, (Asker){add_question, builder});
    FOR_EACH (const Assignment, assignment, step->assignments)
        add_assignment(builder, assignment->target, assignment->value);
    if (step->operand && is_indirect_call(step)) {
        LocationId code = flat_location(builder->solver);
        add_value(builder, code, step->operand);
        if (step->flags & STEP_ANY_PROFILE)
            add_load(builder->solver, code, code);
        watch_subprograms(builder->solver, code, id);
    }
}

static void add_passing(Builder *builder, VariableId formal, const Expr *actual) {
    if (builder->origins[formal] != NONE)
        PUSH(&builder->untraced, builder->passings.count);
    PUSH(&builder->passings, (Passing){actual, formal, builder->first_passing[formal]});
    builder->first_passing[formal] = builder->passings.count - 1;
}

static void add_link(Builder *builder, Link link) {
    ParameterList formals = port_formals(builder->program, link.port);
    for (uint32_t i = 0; i < formals.count; i++) {
        const Parameter *formal = &formals.items[i];
        const Expr *actual = link_actual(builder->program, link, i);
        if (!actual)
            continue;
        if (formal->mode & MODE_IN || formal->by_reference)
            add_assignment(builder, formal->expr, actual);
        if (formal->mode & MODE_OUT && is_place(actual))
            add_assignment(builder, actual, formal->expr);
        if (formal->by_reference)
            add_passing(builder, formal->expr->id, actual);
    }
}

static void trace_origins(Builder *builder) {
    while (builder->untraced.count) {
        Passing passing = builder->passings.items[POP(&builder->untraced)];
        LocationId origins = builder->origins[passing.formal];
        if (is_place(selection_base(passing.actual)))
            add_address(builder, origins, passing.actual);
        else
            add_target(builder->solver, origins,
                       variable_location(builder->solver, passing.formal));
    }
}

static void mark_references(Builder *builder) {
    const Program *program = builder->program;
    for (StepId id = 0; id < program->steps.count; id++) {
        ParameterList formals = port_formals(program, id);
        FOR_EACH (const Parameter, formal, formals)
            if (formal->by_reference)
                bitset_add(builder->is_reference, formal->expr->id);
    }
}

/* A call through an access value adds links, which add constraints. */
static void solve(Builder *builder, LinkVector *links) {
    const Program *program = builder->program;
    PairVector sightings = {0};
    do {
        while (builder->added < links->count)
            add_link(builder, links->items[builder->added++]);
        trace_origins(builder);
        sightings.count = 0;
        points_to_solve(builder->solver, &sightings);
        FOR_EACH (const Pair, call, sightings)
            if (profile_fits(program, step_at(program, call->from), call->to) &&
                map_add(&builder->linked, pair_key(call->from, call->to)))
                PUSH(links, (Link){call->from, body_at(program, call->to)->start});
    } while (builder->added < links->count);
    VECTOR_FREE(&sightings);
}

static void index_task_records(Pointers *pointers, const Program *program) {
    FOR_EACH (const Creation, creation, program->creations) {
        if (creation->step == NONE || creation->task == NONE)
            continue;
        const Expr *task = step_at(program, creation->step)->operand;
        FOR_EACH_ID (target, task ? value_targets(pointers, task) : (IdList){0}) {
            Path record;
            if (!location_path(pointers->solver, target, &record))
                continue;
            uint32_t next = map_get(&pointers->task_records, record.root);
            map_put(&pointers->task_records, record.root, pointers->task_bodies.count);
            PUSH(&pointers->task_bodies, (Pair){creation->task, next});
        }
    }
}

Pointers analyse_pointers(const Program *program, IdList bodies, LinkVector *links) {
    Pointers pointers = {.solver = points_to_new(program), .answers = ALLOCATE(Answers, 1)};
    Builder builder = {.program = program,
                       .pointers = &pointers,
                       .solver = pointers.solver,
                       .is_reference = bitset_new(program->variables.count),
                       .origins = allocate_ids(program->variables.count),
                       .first_passing = allocate_ids(program->variables.count)};
    mark_references(&builder);
    FOR_EACH_ID (body, bodies)
        FOR_EACH_STEP (id, body_at(program, body))
            add_step(&builder, id);
    find_direct_links(program, bodies, links);
    solve(&builder, links);
    FOR_EACH (const Mention, mention, program->mentions)
        visit_mention_questions(mention, (Asker){add_question, &builder});
    solve(&builder, links);
    index_task_records(&pointers, program);
    free(builder.is_reference);
    pointers.origins = builder.origins;
    free(builder.first_passing);
    VECTOR_FREE(&builder.passings);
    VECTOR_FREE(&builder.untraced);
    map_free(&builder.linked);
    map_free(&builder.locations);
    return pointers;
}

void pointers_free(Pointers *pointers) {
    points_to_free(pointers->solver);
    free(pointers->origins);
    map_free(&pointers->questions);
    map_free(&pointers->answers->by_expression);
    arena_free(&pointers->answers->arena);
    free(pointers->answers);
    map_free(&pointers->task_records);
    VECTOR_FREE(&pointers->task_bodies);
}
