/* Walks the creator's code from where a task starts to where its master waits for it. */
#include "taskdep/races/lifetimes.h"

#include "base/bitset.h"

/* What a task may run while another is alive. */
typedef struct {
    uint64_t *steps, *whole_bodies;
} Stretch;

typedef struct Life {
    bool is_known;
    bool is_confined; /* its master is part of its creator */
    bool is_alone;    /* one creator has at most one at a time */
    TaskId creator;   /* NONE if there are several */
    IdVector activations;
    Stretch active;
} Life;

Lifetimes lifetimes_new(const Net *net) {
    Lifetimes lifetimes = {net, ALLOCATE(Life, net->tasks.list.count),
                           allocate_ids(net->tasks.of_master.count)};
    FOR_EACH (const Step, step, net->pdg.program->steps)
        if (step->kind == STEP_AWAIT && step->id != NONE)
            lifetimes.master_bodies[step->id] = step->body;
    return lifetimes;
}

static Stretch stretch_new(const Program *program) {
    return (Stretch){bitset_new(program->steps.count), bitset_new(program->bodies.count)};
}

static void stretch_free(Stretch *stretch) {
    free(stretch->steps);
    free(stretch->whole_bodies);
}

void lifetimes_free(Lifetimes *lifetimes) {
    for (TaskId task = 0; task < lifetimes->net->tasks.list.count; task++) {
        VECTOR_FREE(&lifetimes->lives[task].activations);
        stretch_free(&lifetimes->lives[task].active);
    }
    free(lifetimes->lives);
    free(lifetimes->master_bodies);
}

static bool stretch_has(const Program *program, const Stretch *stretch, StepId step) {
    return bitset_has(stretch->steps, step) ||
           bitset_has(stretch->whole_bodies, step_at(program, step)->body);
}

/* NONE if no wait surely belongs to the frame that the task depends on. */
static BodyId master_body(const Lifetimes *lifetimes, uint32_t master) {
    const Net *net = lifetimes->net;
    BodyId body = master < net->tasks.of_master.count ? lifetimes->master_bodies[master] : NONE;
    return body == NONE || bitset_has(net->pdg.calls.is_recursive, body) ? NONE : body;
}

/* Adds what may follow `from` until `master` has waited. */
static void extend(const Lifetimes *lifetimes, Stretch *stretch, StepId from, uint32_t master) {
    const Pdg *pdg = &lifetimes->net->pdg;
    BodyId home = master_body(lifetimes, master);
    IdVector pending = {0};
    Map seen = {0}, left = {0};
    PUSH(&pending, from);
    while (pending.count) {
        StepId id = POP(&pending);
        const Step *step = step_at(pdg->program, id);
        if (home != NONE && step->kind == STEP_AWAIT && step->id == master)
            continue;
        FOR_EACH_ID (next, related(&pdg->flow.successors, id)) {
            if (!map_add(&seen, next))
                continue;
            bitset_add(stretch->steps, next);
            FOR_EACH_ID (callee, related(&pdg->calls.callees, next))
                mark_reachable(&pdg->calls.calls, callee, stretch->whole_bodies);
            PUSH(&pending, next);
        }
        const Body *body = body_at(pdg->program, step->body);
        if (step->body == home || is_task_body(body) || !map_add(&left, step->body))
            continue;
        FOR_EACH_ID (link, related(&pdg->calls.to_port, body->start)) {
            bitset_add(stretch->steps, pdg->calls.links.items[link].step);
            PUSH(&pending, pdg->calls.links.items[link].step);
        }
    }
    VECTOR_FREE(&pending);
    map_free(&seen);
    map_free(&left);
}

static TaskId only_runner(const Net *net, BodyId body) {
    IdList runners = body == NONE ? (IdList){0} : net_tasks_of(net, body);
    return runners.count == 1 ? runners.items[0] : NONE;
}

/* The step after which the task of a creation may run. */
static StepId activation_of(const Program *program, const Creation *creation) {
    const Body *body = body_at(program, step_at(program, creation->step)->body);
    StepId found = NONE;
    for (StepId id = body->start; creation->group != NONE && id <= body->end; id++) {
        if (step_at(program, id)->kind != STEP_ACTIVATE ||
            step_at(program, id)->id != creation->group)
            continue;
        if (found != NONE)
            return creation->step;
        found = id;
    }
    return found == NONE ? creation->step : found;
}

static void study(const Lifetimes *lifetimes, TaskId task, Life *life) {
    const Net *net = lifetimes->net;
    const Program *program = net->pdg.program;
    *life = (Life){true, true, true, net_task(net, task)->parent, {0}, stretch_new(program)};
    Stretch created = stretch_new(program);
    IdVector creations = {0};
    StepId start = body_at(program, net_task(net, task)->body)->start;
    FOR_EACH_ID (link, related(&net->pdg.calls.to_port, start)) {
        const Step *step = step_at(program, net->pdg.calls.links.items[link].step);
        const Creation *creation = &program->creations.items[step->id];
        if (!bitset_has(net->tasks.is_run, step->body))
            continue;
        if (only_runner(net, step->body) != life->creator)
            life->creator = NONE;
        if (life->creator == NONE)
            break;
        life->is_confined &=
            only_runner(net, master_body(lifetimes, creation->master)) == life->creator;
        PUSH(&creations, creation->step);
        PUSH(&life->activations, activation_of(program, creation));
        extend(lifetimes, &created, creation->step, creation->master);
        extend(lifetimes, &life->active, LAST(&life->activations), creation->master);
    }
    FOR_EACH_ID (creation, ids_view(&creations))
        life->is_alone &= !stretch_has(program, &created, creation);
    VECTOR_FREE(&creations);
    stretch_free(&created);
}

static const Life *life_of(Lifetimes *lifetimes, TaskId task) {
    if (!lifetimes->lives[task].is_known)
        study(lifetimes, task, &lifetimes->lives[task]);
    return &lifetimes->lives[task];
}

bool is_single(Lifetimes *lifetimes, TaskId task, TaskId top) {
    while (task != top && task != ENVIRONMENT_TASK && net_task(lifetimes->net, task)->is_many) {
        const Life *life = life_of(lifetimes, task);
        if (life->creator == NONE || !life->is_alone || !life->is_confined)
            return false;
        task = life->creator;
    }
    return true;
}

static bool starts_during(const Program *program, const Life *life, const Life *other) {
    FOR_EACH_ID (step, ids_view(&life->activations))
        if (stretch_has(program, &other->active, step) ||
            ids_meet(ids_view(&other->activations), (IdList){&step, 1}))
            return true;
    return false;
}

/* A creator is numbered before its tasks, so lifting the later of the two finds where they meet. */
bool are_kept_apart(Lifetimes *lifetimes, Site left, Site right, TaskId top) {
    Site sites[] = {left, right};
    const Life *below[] = {NULL, NULL};
    while (sites[0].task != sites[1].task) {
        size_t i = sites[1].task > sites[0].task;
        if (below[i] && !below[i]->is_confined)
            return false;
        below[i] = life_of(lifetimes, sites[i].task);
        sites[i].task = below[i]->creator;
        if (sites[i].task == NONE)
            return false;
    }
    TaskId ancestor = sites[0].task;
    bool lives_once = ancestor == ENVIRONMENT_TASK || !net_task(lifetimes->net, ancestor)->is_many;
    if (!is_single(lifetimes, ancestor, top))
        return false;
    for (size_t i = 0; i < COUNT_OF(below); i++)
        if (below[i] && !below[i]->is_confined && !lives_once)
            return false;
    const Program *program = lifetimes->net->pdg.program;
    if (below[0] && below[1])
        return !starts_during(program, below[0], below[1]) &&
               !starts_during(program, below[1], below[0]);
    return below[0] ? !stretch_has(program, &below[0]->active, right.step)
                    : below[1] && !stretch_has(program, &below[1]->active, left.step);
}
