/* Gathers the conflicts on each variable into one race. */
#include "taskdep/races/races.h"

#include "base/bitset.h"
#include "taskdep/deadlock/silence.h"
#include "taskdep/deadlock/wording.h"
#include "taskdep/races/conflicts.h"

/* All the conflicting accesses that one task makes in one statement. */
typedef struct {
    const Sources *sources;
    Span span;
    const Access *access; /* a write, if any is */
    PlaceId place;
    uint32_t number, rival; /* in the order of finding */
} Side;

typedef struct {
    const Net *net;
    const Conflicts *conflicts;
    RaceReport *report;
    VECTOR(Side) sides;
    Map numbers; /* from a statement and a task */
} Builder;

static PlaceId common_place(const Places *places, PlaceId left, PlaceId right) {
    while (left != right)
        if (left > right) /* a place is numbered after its parent */
            left = place_at(places, left)->parent;
        else
            right = place_at(places, right)->parent;
    return left;
}

/* Code that has no source is shown at the call that leads to it. */
static StepId shown_step(const Builder *builder, const Access *access, FrameId *frame) {
    const CallFrame *frames = builder->conflicts->frames.list.items;
    StepId step = access->step;
    for (*frame = access->frame;
         !has_source(builder->net->pdg.program, step) && frames[*frame].caller != NONE;
         *frame = frames[*frame].caller)
        step = frames[*frame].call;
    return step;
}

static Span access_span(const Builder *builder, uint32_t access) {
    FrameId frame;
    return place_of_step(builder->net->pdg.program,
                         shown_step(builder, &builder->conflicts->accesses.items[access], &frame));
}

static uint32_t add_side(Builder *builder, uint32_t id, PlaceId cell) {
    const Program *program = builder->net->pdg.program;
    const Access *access = &builder->conflicts->accesses.items[id];
    FrameId frame;
    StepId step = shown_step(builder, access, &frame);
    uint64_t key = pair_key(step_at(program, step)->statement, access->site.task);
    uint32_t number = map_get(&builder->numbers, key);
    if (number >= builder->sides.count) {
        map_put(&builder->numbers, key, builder->sides.count);
        PUSH(&builder->sides, (Side){program->sources, place_of_step(program, step), access, cell,
                                     builder->sides.count, NONE});
        return builder->sides.count - 1;
    }
    Side *side = &builder->sides.items[number];
    if (access->is_write && !side->access->is_write) {
        side->access = access;
        side->place = cell;
    } else if (access->is_write == side->access->is_write) {
        side->place = common_place(&builder->net->pdg.places, side->place, cell);
    }
    return side->number;
}

static bool is_reviewed(const Builder *builder, const Conflict *conflict) {
    const Sources *sources = builder->net->pdg.program->sources;
    return is_silenced_at(sources, access_span(builder, conflict->sides[0]), SILENCE_RACE) ||
           is_silenced_at(sources, access_span(builder, conflict->sides[1]), SILENCE_RACE);
}

static void add_sides(Builder *builder, IdList ids, bool with_reviewed) {
    FOR_EACH_ID (id, ids) {
        const Conflict *conflict = &builder->conflicts->list.items[id];
        if (!with_reviewed && is_reviewed(builder, conflict))
            continue;
        uint32_t pair[] = {add_side(builder, conflict->sides[0], conflict->cell),
                           add_side(builder, conflict->sides[1], conflict->cell)};
        for (size_t i = 0; i < COUNT_OF(pair); i++) {
            Side *side = &builder->sides.items[pair[i]];
            if (side->rival == NONE || side->rival == side->number)
                side->rival = pair[!i];
        }
    }
}

static int compare_sides(const void *left, const void *right) {
    const Side *a = left, *b = right;
    if (a->access->is_write != b->access->is_write)
        return a->access->is_write ? -1 : 1;
    int order = span_compare(a->sources, a->span, b->span);
    return order ? order : (a->number > b->number) - (a->number < b->number);
}

static RaceAccess describe_side(const Builder *builder, const Side *side) {
    const Program *program = builder->net->pdg.program;
    const CallFrame *frames = builder->conflicts->frames.list.items;
    Arena *arena = &builder->report->arena;
    FrameId last;
    RaceAccess made = {.statement =
                           step_at(program, shown_step(builder, side->access, &last))->statement,
                       .span = side->span,
                       .task = side->access->site.task,
                       .is_write = side->access->is_write,
                       .place = net_place_name(builder->net, side->place, arena)};
    VECTOR(RaceCall) calls = {0};
    for (const CallFrame *at = &frames[last]; at->caller != NONE; at = &frames[at->caller])
        if (has_source(program, at->call) && frames[at->caller].body != ENVIRONMENT_BODY)
            PUSH(&calls, (RaceCall){place_of_step(program, at->call), at->body});
    made.calls.items = ARENA_ARRAY(arena, RaceCall, calls.count);
    while (calls.count)
        made.calls.items[made.calls.count++] = POP(&calls);
    VECTOR_FREE(&calls);
    return made;
}

static void add_race(Builder *builder, const Variable *variable, IdList conflicts) {
    const Places *places = &builder->net->pdg.places;
    RaceReport *report = builder->report;
    Race race = {.span = variable->span};
    if (!is_silenced_at(places->program->sources, variable->span, SILENCE_RACE))
        add_sides(builder, conflicts, false);
    race.is_silenced = !builder->sides.count;
    if (race.is_silenced)
        add_sides(builder, conflicts, true);
    Side *sides = builder->sides.items;
    uint32_t count = builder->sides.count, *positions = allocate_ids(count);
    qsort(sides, count, sizeof *sides, compare_sides);
    PlaceId whole = sides[0].place;
    for (uint32_t i = 0; i < count; i++) {
        positions[sides[i].number] = i;
        whole = common_place(places, whole, sides[i].place);
    }
    race.variable = place_name(places, whole, &report->arena);
    race.accesses.items = ARENA_ARRAY(&report->arena, RaceAccess, count);
    race.accesses.count = count;
    for (uint32_t i = 0; i < count; i++) {
        race.accesses.items[i] = describe_side(builder, &sides[i]);
        race.accesses.items[i].rival = positions[sides[i].rival];
    }
    PUSH(&report->races, race);
    report->silenced += race.is_silenced;
    free(positions);
    VECTOR_FREE(&builder->sides);
    map_free(&builder->numbers);
}

typedef struct {
    const Program *program;
    VariableId id;
} Suspect;

static int compare_suspects(const void *left, const void *right) {
    const Suspect *a = left, *b = right;
    const Variable *variables = a->program->variables.items;
    int order = span_compare(a->program->sources, variables[a->id].span, variables[b->id].span);
    return order ? order : (a->id > b->id) - (a->id < b->id);
}

static void add_races(Builder *builder) {
    const Pdg *pdg = &builder->net->pdg;
    PairVector pairs = {0};
    for (uint32_t i = 0; i < builder->conflicts->list.count; i++)
        PUSH(&pairs,
             (Pair){place_at(&pdg->places, builder->conflicts->list.items[i].cell)->root, i});
    Relation by_variable = relation_take(pdg->program->variables.count, &pairs);
    VECTOR(Suspect) suspects = {0};
    for (VariableId id = 0; id < by_variable.count; id++)
        if (related(&by_variable, id).count)
            PUSH(&suspects, (Suspect){pdg->program, id});
    if (suspects.count)
        qsort(suspects.items, suspects.count, sizeof(Suspect), compare_suspects);
    FOR_EACH (const Suspect, suspect, suspects)
        add_race(builder, &pdg->program->variables.items[suspect->id],
                 related(&by_variable, suspect->id));
    VECTOR_FREE(&suspects);
    relation_free(&by_variable);
}

static void note_limits(const Net *net, const Conflicts *conflicts, Diagnostics *diagnostics) {
    const Pdg *pdg = &net->pdg;
    PlaceId stray = stray_writes_cell(&pdg->places), named = escaped_writes_cell(&pdg->places);
    if (bitset_has(net->is_shared, stray) || bitset_has(net->is_shared, named))
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "several tasks use access values that cannot be traced; races through those are "
               "not found");
    if (pdg->program->is_library)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "with no main subprogram, the clients count as one task; races among them are not "
               "found");
    if (conflicts->list.count && conflicts->is_coarse)
        report(diagnostics, SEVERITY_NOTE, NO_SPAN,
               "the schedules were not all searched, so some of these accesses may never meet");
}

RaceReport find_races(const Net *net, SearchOptions options, Diagnostics *diagnostics) {
    RaceReport found = {0};
    Conflicts conflicts = find_conflicts(net);
    drop_unmet_conflicts(net, options, &conflicts);
    add_races(&(Builder){.net = net, .conflicts = &conflicts, .report = &found});
    note_limits(net, &conflicts, diagnostics);
    conflicts_free(&conflicts);
    return found;
}

void race_report_free(RaceReport *report) {
    arena_free(&report->arena);
    VECTOR_FREE(&report->races);
}
