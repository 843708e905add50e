/* A cell with few accesses gets all its conflicts. One with many gets a conflict for each access,
 * and its accesses are tested in runs that share a task and holds. */
#include "taskdep/races/conflicts.h"

#include "base/bitset.h"
#include "taskdep/deadlock/meetings.h"
#include "taskdep/deadlock/silence.h"
#include "taskdep/deadlock/wording.h"
#include "taskdep/races/lifetimes.h"

enum { FEW_ACCESSES = 128, MOST_TESTS_PER_ACCESS = 2000 };

typedef struct {
    const Net *net;
    Conflicts *conflicts;
    Lifetimes lifetimes;
    uint64_t *is_published;
    /* Of the cell in hand. */
    PlaceId cell;
    BodyId owner;  /* if only names lead to it, the body whose frames hold it; else NONE */
    TaskId top;    /* see lifetimes.h */
    IdVector runs; /* where each begins among the accesses, and where the last ends */
} Finder;

static int compare_accesses(const void *left, const void *right) {
    const Access *a = left, *b = right;
    uint32_t keys[][2] = {{a->site.task, b->site.task}, {a->holds, b->holds},
                          {b->is_write, a->is_write},   {a->site.step, b->site.step},
                          {a->step, b->step},           {a->frame, b->frame}};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i][0] != keys[i][1])
            return keys[i][0] < keys[i][1] ? -1 : 1;
    return 0;
}

/* Whether a task that names the cell means the one in a frame of its own. */
static bool uses_own_frame(const Finder *finder, TaskId task) {
    const Program *program = finder->net->pdg.program;
    if (finder->owner == NONE || ids_find(net_tasks_of(finder->net, finder->owner), task) == NONE)
        return false;
    BodyId outer = body_at(program, net_task(finder->net, task)->body)->parent;
    while (outer != NONE && outer != finder->owner)
        outer = body_at(program, outer)->parent;
    return outer == NONE;
}

/* Whether both sides must mean the same object by it. */
static bool is_unique(Finder *finder, const Hold *hold) {
    if (hold->kind == HOLD_TASK)
        return is_single(&finder->lifetimes, hold->subject, finder->top);
    BodyId owner = place_variable(&finder->net->pdg.places, hold->subject)->owner;
    return owner == NONE || owner == finder->owner ||
           !bitset_has(finder->net->tasks.is_reentrant, owner);
}

static const Hold *hold_at(const Finder *finder, HoldId id) {
    return id == NONE ? NULL : &finder->conflicts->frames.holds.items[id];
}

/* A task holds itself. */
static bool exclude_each_other(Finder *finder, const Access *left, const Access *right) {
    Hold own[] = {{HOLD_TASK, left->site.task, left->holds},
                  {HOLD_TASK, right->site.task, right->holds}};
    for (const Hold *one = &own[0]; one; one = hold_at(finder, one->outer))
        for (const Hold *other = &own[1]; other; other = hold_at(finder, other->outer))
            if (one->subject == other->subject &&
                (one->kind == HOLD_TASK) == (other->kind == HOLD_TASK) &&
                (one->kind != HOLD_READ_LOCK || other->kind != HOLD_READ_LOCK) &&
                is_unique(finder, one))
                return true;
    return false;
}

static bool runs_may_conflict(Finder *finder, const Access *left, const Access *right) {
    return (left->is_write || right->is_write) &&
           !(uses_own_frame(finder, left->site.task) && uses_own_frame(finder, right->site.task)) &&
           !exclude_each_other(finder, left, right);
}

static uint32_t site_number(const Ordering *ordering, Site site) {
    FOR_EACH_ID (id, ordering->is_known ? related(&ordering->sites_of, site.step) : (IdList){0})
        if (ordering->sites.items[id].task == site.task)
            return id;
    return NONE;
}

static bool may_overlap(Finder *finder, Site left, Site right) {
    const Ordering *ordering = &finder->net->ordering;
    uint32_t one = site_number(ordering, left), other = site_number(ordering, right);
    if (one != NONE && other != NONE &&
        (site_precedes(ordering, one, other) || site_precedes(ordering, other, one)))
        return false;
    return !are_kept_apart(&finder->lifetimes, left, right, finder->top);
}

static bool is_reviewed(const Finder *finder, const Access *access) {
    const Program *program = finder->net->pdg.program;
    return is_silenced_at(program->sources, place_of_step(program, access->step), SILENCE_RACE);
}

static void add_all_conflicts(Finder *finder, uint32_t first) {
    Conflicts *conflicts = finder->conflicts;
    const Access *accesses = conflicts->accesses.items;
    for (uint32_t i = first; i < conflicts->accesses.count; i++)
        for (uint32_t j = i; j < conflicts->accesses.count; j++)
            if (runs_may_conflict(finder, &accesses[i], &accesses[j]) &&
                may_overlap(finder, accesses[i].site, accesses[j].site))
                PUSH(&conflicts->list, (Conflict){finder->cell, {i, j}, false});
}

/* Prefers one that no comment silences. When the tests run out, the next will do. */
static uint32_t find_rival(Finder *finder, uint32_t id, IdList runs) {
    const Access *accesses = finder->conflicts->accesses.items;
    uint32_t tests = 0, rival = NONE;
    FOR_EACH_ID (run, runs) {
        for (uint32_t i = finder->runs.items[run]; i < finder->runs.items[run + 1]; i++) {
            if (++tests > MOST_TESTS_PER_ACCESS)
                return i;
            if (!may_overlap(finder, accesses[id].site, accesses[i].site))
                continue;
            rival = i;
            if (!is_reviewed(finder, &accesses[i]))
                return i;
        }
    }
    return rival;
}

static void add_some_conflicts(Finder *finder, uint32_t first) {
    Conflicts *conflicts = finder->conflicts;
    const Access *accesses = conflicts->accesses.items;
    IdVector *runs = &finder->runs, rival_runs = {0};
    runs->count = 0;
    for (const Access *at = accesses + first; at < accesses + conflicts->accesses.count; at++)
        if (!runs->count || at->site.task != at[-1].site.task || at->holds != at[-1].holds ||
            at->is_write != at[-1].is_write)
            PUSH(runs, (uint32_t)(at - accesses));
    PUSH(runs, conflicts->accesses.count);
    for (uint32_t run = 0; run + 1 < runs->count; run++) {
        rival_runs.count = 0;
        for (uint32_t other = 0; other + 1 < runs->count; other++)
            if (runs_may_conflict(finder, &accesses[runs->items[run]],
                                  &accesses[runs->items[other]]))
                PUSH(&rival_runs, other);
        for (uint32_t i = runs->items[run]; i < runs->items[run + 1]; i++) {
            uint32_t rival = find_rival(finder, i, ids_view(&rival_runs));
            if (rival != NONE)
                PUSH(&conflicts->list, (Conflict){finder->cell, {i, rival}, true});
        }
    }
    VECTOR_FREE(&rival_runs);
}

static void take_cell(Finder *finder, PlaceId cell) {
    const Pdg *pdg = &finder->net->pdg;
    bool is_aliased = bitset_has(finder->is_published, place_at(&pdg->places, cell)->root) &&
                      bitset_has(pdg->transfers.is_dereferenced, pdg->effects.leader[cell]);
    finder->cell = cell;
    finder->owner = is_aliased ? NONE : place_variable(&pdg->places, cell)->owner;
    finder->top = ENVIRONMENT_TASK;
    IdList runners = finder->owner == NONE ? (IdList){0} : net_tasks_of(finder->net, finder->owner);
    if (runners.count == 1 && uses_own_frame(finder, runners.items[0]))
        finder->top = runners.items[0];
}

static void study_cell(Finder *finder, PlaceId cell) {
    Conflicts *conflicts = finder->conflicts;
    uint32_t first = conflicts->accesses.count, earlier = conflicts->list.count;
    uint32_t frames = conflicts->frames.list.count;
    take_cell(finder, cell);
    find_accesses(&conflicts->frames, cell, &conflicts->accesses);
    uint32_t count = conflicts->accesses.count - first;
    if (count)
        qsort(conflicts->accesses.items + first, count, sizeof(Access), compare_accesses);
    if (count <= FEW_ACCESSES)
        add_all_conflicts(finder, first);
    else
        add_some_conflicts(finder, first);
    if (conflicts->list.count == earlier) {
        conflicts->accesses.count = first;
        conflicts->frames.list.count = frames;
    }
}

Conflicts find_conflicts(const Net *net) {
    Conflicts conflicts = {.frames = find_frames(net)};
    Finder finder = {.net = net,
                     .conflicts = &conflicts,
                     .lifetimes = lifetimes_new(net),
                     .is_published = find_published(net)};
    for (PlaceId cell = 0; cell < net->pdg.places.places.count; cell++)
        if (is_exposed(net, finder.is_published, cell))
            study_cell(&finder, cell);
    lifetimes_free(&finder.lifetimes);
    free(finder.is_published);
    VECTOR_FREE(&finder.runs);
    return conflicts;
}

static Pair steps_of(const Conflicts *conflicts, const Conflict *conflict) {
    return (Pair){conflicts->accesses.items[conflict->sides[0]].step,
                  conflicts->accesses.items[conflict->sides[1]].step};
}

static bool is_in_protected_function(const Conflicts *conflicts, uint32_t access) {
    const Frames *frames = &conflicts->frames;
    for (FrameId id = conflicts->accesses.items[access].frame; id != NONE;
         id = frames->list.items[id].caller) {
        const Body *body = body_at(frames->net->pdg.program, frames->list.items[id].body);
        if (is_protected_body(body) && body->formals.count &&
            body->formals.items[0].mode == MODE_IN)
            return true;
    }
    return false;
}

/* The search lets one protected function run at a time, though RM 9.5.1(4) allows several. */
static bool is_searchable(const Conflicts *conflicts, const Conflict *conflict) {
    return !conflict->has_siblings && !(is_in_protected_function(conflicts, conflict->sides[0]) &&
                                        is_in_protected_function(conflicts, conflict->sides[1]));
}

void drop_unmet_conflicts(const Net *net, SearchOptions options, Conflicts *conflicts) {
    PairVector pairs = {0};
    Map positions = {0};
    FOR_EACH (const Conflict, conflict, conflicts->list) {
        Pair steps = steps_of(conflicts, conflict);
        conflicts->is_coarse |= conflict->has_siblings;
        if (!is_searchable(conflicts, conflict) ||
            map_has(&positions, pair_key(steps.from, steps.to)))
            continue;
        map_put(&positions, pair_key(steps.from, steps.to), pairs.count);
        PUSH(&pairs, steps);
    }
    uint64_t *may_meet = bitset_new(pairs.count);
    if (pairs.count && find_meetings(net, &pairs, options, may_meet)) {
        uint32_t kept = 0;
        FOR_EACH (const Conflict, conflict, conflicts->list) {
            Pair steps = steps_of(conflicts, conflict);
            if (!is_searchable(conflicts, conflict) ||
                bitset_has(may_meet, map_get(&positions, pair_key(steps.from, steps.to))))
                conflicts->list.items[kept++] = *conflict;
        }
        conflicts->list.count = kept;
    } else if (pairs.count) {
        conflicts->is_coarse = true;
    }
    free(may_meet);
    map_free(&positions);
    VECTOR_FREE(&pairs);
}

void conflicts_free(Conflicts *conflicts) {
    frames_free(&conflicts->frames);
    VECTOR_FREE(&conflicts->accesses);
    VECTOR_FREE(&conflicts->list);
}
