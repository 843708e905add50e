/* Finds the tasks, and who runs each body, by walking calls and creations from the environment. */
#include "taskdep/net/tasks.h"

#include "base/bitset.h"

static void add_task(Tasks *tasks, BodyId body, TaskId parent) {
    if (tasks->of_body[body] != NONE)
        return;
    tasks->of_body[body] = tasks->list.count;
    PUSH(&tasks->list, (Task){body, parent, false});
}

/* Walks the calls of each task in turn, and so meets the tasks that it creates. */
static void find_runners(const Pdg *pdg, Tasks *tasks) {
    const Program *program = pdg->program;
    PairVector creates = {0}, runners = {0};
    FOR_EACH (const Link, link, pdg->calls.links)
        if (step_at(program, link->step)->kind == STEP_CREATE)
            PUSH(&creates,
                 (Pair){step_at(program, link->step)->body, step_at(program, link->port)->body});
    Relation created = relation_take(program->bodies.count, &creates);
    TaskId *last_runner = allocate_ids(program->bodies.count);
    add_task(tasks, ENVIRONMENT_BODY, NONE);
    for (TaskId task = 0; task < tasks->list.count; task++) {
        uint32_t next = runners.count;
        PUSH(&runners, (Pair){tasks->list.items[task].body, task});
        for (; next < runners.count; next++) {
            BodyId body = runners.items[next].from;
            bitset_add(tasks->is_run, body);
            FOR_EACH_ID (child, related(&created, body))
                add_task(tasks, child, task);
            FOR_EACH_ID (callee, related(&pdg->calls.calls, body)) {
                if (last_runner[callee] != task)
                    PUSH(&runners, (Pair){callee, task});
                last_runner[callee] = task;
            }
        }
    }
    tasks->runners = relation_take(program->bodies.count, &runners);
    free(last_runner);
    relation_free(&created);
}

/* A body runs once if one step starts it, outside any loop, in a body that runs once. */
static void find_single_runs(const Pdg *pdg, Tasks *tasks) {
    const Program *program = pdg->program;
    PairVector pairs = {0};
    for (BodyId id = 0; id < program->bodies.count; id++) {
        uint32_t starters = 0;
        StepId starter = NONE;
        FOR_EACH_ID (link, related(&pdg->calls.to_port, body_at(program, id)->start)) {
            StepId step = pdg->calls.links.items[link].step;
            if (!bitset_has(tasks->is_run, step_at(program, step)->body) ||
                bitset_has(pdg->flow.is_idle, step))
                continue;
            starter = step;
            starters++;
        }
        if (starters == 1 && !bitset_has(pdg->flow.in_cycle, starter))
            PUSH(&pairs, (Pair){step_at(program, starter)->body, id});
    }
    Relation starts = relation_take(program->bodies.count, &pairs);
    mark_reachable(&starts, ENVIRONMENT_BODY, tasks->runs_once);
    relation_free(&starts);
}

static bool has_tasking(const Program *program) {
    FOR_EACH (const Body, body, program->bodies)
        if (is_task_body(body) || is_protected_body(body))
            return true;
    return false;
}

static void find_multiplicity(const Pdg *pdg, Tasks *tasks) {
    const Program *program = pdg->program;
    FOR_EACH (Task, task, tasks->list)
        task->is_many = !bitset_has(tasks->runs_once, task->body);
    /* The clients of a library that is made for tasks are taken to be tasks. */
    if (program->is_library && has_tasking(program))
        tasks->list.items[ENVIRONMENT_TASK].is_many = true;
    for (BodyId id = 0; id < program->bodies.count; id++)
        if (bitset_has(pdg->calls.is_recursive, id) ||
            (bitset_has(tasks->is_run, id) && sole_runner(tasks, id) == NONE))
            bitset_add(tasks->is_reentrant, id);
    FOR_EACH (const Body, body, program->bodies)
        if (is_task_body(body))
            FOR_EACH_STEP (id, body)
                if (step_at(program, id)->flags & STEP_REQUEUE)
                    FOR_EACH_ID (callee, related(&pdg->calls.callees, id))
                        mark_reachable(&pdg->calls.calls, callee, tasks->runs_aside);
}

static IdVector find_tasking_steps(const Program *program) {
    IdVector steps = {0};
    for (StepId id = 0; id < program->steps.count; id++)
        if (step_at(program, id)->kind >= STEP_CREATE)
            PUSH(&steps, id);
    return steps;
}

static Relation index_creations(const Program *program, IdList steps, bool by_master) {
    uint32_t last = 0;
    FOR_EACH_ID (id, steps) {
        const Step *step = step_at(program, id);
        if (step->kind == (by_master ? STEP_AWAIT : STEP_ACTIVATE) && step->id != NONE &&
            step->id >= last)
            last = step->id + 1;
    }
    PairVector pairs = {0};
    for (uint32_t id = 0; id < program->creations.count; id++) {
        const Creation *creation = &program->creations.items[id];
        uint32_t key = by_master ? creation->master : creation->group;
        if (creation->task != NONE && (key == NONE || key < last))
            PUSH(&pairs, (Pair){key == NONE ? last : key, id});
    }
    return relation_take(last + 1, &pairs);
}

static Relation index_entry_steps(const Pdg *pdg, const Tasks *tasks, StepKind kind) {
    PairVector pairs = {0};
    FOR_EACH_ID (id, ids_view(&tasks->tasking_steps)) {
        const Step *step = step_at(pdg->program, id);
        if (step->kind == kind && bitset_has(tasks->is_run, step->body))
            PUSH(&pairs, (Pair){step->id, id});
    }
    return relation_take(pdg->program->entries.count, &pairs);
}

static TaskId *find_step_runners(const Pdg *pdg, const Tasks *tasks) {
    TaskId *runners = ALLOCATE(TaskId, pdg->program->steps.count);
    for (BodyId body = 0; body < pdg->program->bodies.count; body++) {
        TaskId runner = bitset_has(tasks->is_run, body) ? sole_runner(tasks, body) : NO_TASK;
        FOR_EACH_STEP (id, body_at(pdg->program, body)) {
            if (runner == NO_TASK || bitset_has(pdg->flow.is_idle, id))
                runners[id] = NO_TASK;
            else
                runners[id] =
                    runner == MANY_TASKS || is_run_aside(pdg, tasks, id) ? MANY_TASKS : runner;
        }
    }
    return runners;
}

Tasks find_tasks(const Pdg *pdg) {
    uint32_t bodies = pdg->program->bodies.count;
    IdVector steps = find_tasking_steps(pdg->program);
    Tasks tasks = {.tasking_steps = steps,
                   .of_body = allocate_ids(bodies),
                   .is_run = bitset_new(bodies),
                   .runs_once = bitset_new(bodies),
                   .is_reentrant = bitset_new(bodies),
                   .runs_aside = bitset_new(bodies),
                   .of_master = index_creations(pdg->program, ids_view(&steps), true),
                   .of_group = index_creations(pdg->program, ids_view(&steps), false)};
    find_runners(pdg, &tasks);
    find_single_runs(pdg, &tasks);
    find_multiplicity(pdg, &tasks);
    tasks.step_runners = find_step_runners(pdg, &tasks);
    tasks.entry_calls = index_entry_steps(pdg, &tasks, STEP_ENTRY_CALL);
    tasks.entry_accepts = index_entry_steps(pdg, &tasks, STEP_ACCEPT);
    return tasks;
}

void tasks_free(Tasks *tasks) {
    VECTOR_FREE(&tasks->list);
    free(tasks->of_body);
    free(tasks->step_runners);
    VECTOR_FREE(&tasks->tasking_steps);
    free(tasks->is_run);
    free(tasks->runs_once);
    free(tasks->is_reentrant);
    free(tasks->runs_aside);
    relation_free(&tasks->runners);
    relation_free(&tasks->of_master);
    relation_free(&tasks->of_group);
    relation_free(&tasks->entry_calls);
    relation_free(&tasks->entry_accepts);
}

TaskId sole_runner(const Tasks *tasks, BodyId body) {
    IdList runners = related(&tasks->runners, body);
    return runners.count == 1 && !tasks->list.items[runners.items[0]].is_many ? runners.items[0]
                                                                              : NONE;
}

bool is_run_aside(const Pdg *pdg, const Tasks *tasks, StepId id) {
    const Step *step = step_at(pdg->program, id);
    return bitset_has(tasks->runs_aside, step->body) ||
           (step->flags & STEP_REQUEUE && is_task_body(body_at(pdg->program, step->body)));
}

void partner_tasks(const Pdg *pdg, const Tasks *tasks, StepId id, IdVector *bodies) {
    const Program *program = pdg->program;
    const Step *step = step_at(program, id);
    IdVector found = {0};
    if (step->kind == STEP_ABORT && step->operand) {
        task_bodies_of(&pdg->pointers, program, step->operand, &found);
    } else if (step->kind == STEP_AWAIT || step->kind == STEP_ACTIVATE) {
        const Relation *index = step->kind == STEP_AWAIT ? &tasks->of_master : &tasks->of_group;
        uint32_t keys[] = {step->id, step->flags & STEP_ADOPTS ? index->count - 1 : NONE};
        for (size_t i = 0; i < COUNT_OF(keys); i++)
            FOR_EACH_ID (creation, keys[i] == NONE ? (IdList){0} : related(index, keys[i]))
                PUSH(&found, program->creations.items[creation].task);
    }
    ids_sort_unique(&found);
    FOR_EACH_ID (body, ids_view(&found))
        if (bitset_has(tasks->is_run, body) || !bitset_has(tasks->is_run, step->body))
            PUSH(bodies, body);
    VECTOR_FREE(&found);
}
