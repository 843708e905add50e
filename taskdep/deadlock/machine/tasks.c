/* The life of a task: creation, activation, completion, termination and abort (RM 9.2, 9.3, 9.8).
 *
 * A flag that is only ever set needs no access from those who wait for it: they name the task that
 * must set it. */
#include "taskdep/deadlock/machine/parts.h"

typedef struct {
    uint32_t creation;
    InstanceId owner; /* which runs its master; NONE if it has none */
    uint32_t depth;   /* of the master's frame */
    InstanceId activator;
    uint32_t activator_depth;
} Birth;

/* Any three different data would do. */
enum { STAGE_CREATED = DATUM_UNKNOWN, STAGE_STARTED = DATUM_NULL, STAGE_FAILED = DATUM_NOWHERE };

static Datum flag(const Machine *machine, InstanceId instance, RootKind kind) {
    return peek(machine, task_root(machine, instance, kind));
}

static void set_flag(Machine *machine, InstanceId instance, RootKind kind) {
    touch(machine, task_root(machine, instance, kind), ACCESS_WRITE);
    poke(machine, task_root(machine, instance, kind), SET);
}

static Birth birth_of(const Machine *machine, InstanceId instance) {
    return UNPACK(machine, Birth, flag(machine, instance, ROOT_BIRTH));
}

static const Creation *creation_of(const Machine *machine, Birth birth) {
    return &machine->program->creations.items[birth.creation];
}

InstanceId instance_at(const Machine *machine, Datum task) {
    return map_get(&machine->instance_of, task);
}

bool exists(const Machine *machine, InstanceId instance) {
    return flag(machine, instance, ROOT_BIRTH);
}

bool is_closed(Machine *machine, InstanceId instance) {
    touch(machine, task_root(machine, instance, ROOT_CLOSED), ACCESS_READ);
    return flag(machine, instance, ROOT_CLOSED) || !exists(machine, instance);
}

/* ---- Creation and activation ---- */

InstanceId add_instance(Machine *machine, Datum identity, Origin origin) {
    InstanceId id = instance_at(machine, identity);
    if (id != NONE)
        return id;
    id = machine->instances.count;
    Instance instance = {.origin = origin, .identity = identity};
    for (RootKind kind = 0; kind < TASK_ROOT_COUNT; kind++)
        instance.roots[kind] = root_address(machine, kind, id, 0, 0);
    PUSH(&machine->instances, instance);
    map_put(&machine->instance_of, identity, id);
    return id;
}

static void give_birth(Machine *machine, InstanceId id, Birth birth, Datum outer) {
    Scope scope = {machine->instances.items[id].origin.body, id, 0, outer};
    Control control;
    control.frame_count = 1;
    control.ask_count = 0;
    control.frames[0] =
        (Frame){.step = machine->model->next_kept[body_at(machine->program, scope.body)->start],
                .scope = PACK(machine, scope)};
    write_control(machine, id, &control);
    poke(machine, task_root(machine, id, ROOT_BIRTH), PACK(machine, birth));
}

void start_environment(Machine *machine) {
    give_birth(machine, ENVIRONMENT_INSTANCE, (Birth){NONE, NONE, 0, NONE, 0}, DATUM_UNSET);
}

static void find_master(Machine *machine, uint32_t master, Birth *birth) {
    BodyId body = master == NONE ? NONE : map_get(&machine->master_body, master);
    Datum scope = body == NONE ? DATUM_UNSET : find_scope(machine, body);
    if (scope) {
        birth->owner = UNPACK(machine, Scope, scope).instance;
        birth->depth = UNPACK(machine, Scope, scope).depth;
    } else if (body == ENVIRONMENT_BODY) {
        birth->owner = ENVIRONMENT_INSTANCE;
    } else if (body != NONE) {
        leave_model(machine, "the master of a task is not known");
    }
}

void run_create(Machine *machine) {
    const Step *step = present_step(machine);
    const Creation *creation = &machine->program->creations.items[step->id];
    const Body *body = body_at(machine->program, creation->task);
    Datum identity = evaluate(&machine->store, step->operand);
    if (!is_address(&machine->data, identity)) {
        leave_model(machine, "tasks are created without end");
        return;
    }
    InstanceId id =
        add_instance(machine, identity, (Origin){creation->task, step->id, machine->self});
    Birth birth = {step->id, NONE, 0, machine->self, machine->control.frame_count - 1};
    find_master(machine, creation->master, &birth);
    give_birth(machine, id, birth, outer_scope(machine, creation->task));
    poke(machine, task_root(machine, id, ROOT_STAGE), STAGE_CREATED);
    if (is_tracked_place(machine->model, body->formals.items[0].expr))
        poke(machine, root_address(machine, ROOT_VARIABLE, body->formals.items[0].expr->id, id, 0),
             identity);
    PUSH(&machine->move.offspring, instance_position(machine, id));
    go_on(machine);
}

bool check_started(Machine *machine) {
    if (flag(machine, machine->self, ROOT_STAGE) != STAGE_CREATED)
        return true;
    hold(machine, HOLD_UNSTARTED);
    PUSH(&machine->move.hold.awaited, birth_of(machine, machine->self).activator);
    return false;
}

static bool is_in_group(Machine *machine, InstanceId id, const Step *step) {
    if (!flag(machine, id, ROOT_STAGE))
        return false;
    Birth birth = birth_of(machine, id);
    uint32_t group = creation_of(machine, birth)->group, depth = machine->control.frame_count - 1;
    if (birth.activator != machine->self)
        return false;
    if (group == NONE)
        return step->flags & STEP_ADOPTS && birth.activator_depth >= depth;
    return group == step->id && birth.activator_depth == depth;
}

static void start_task(Machine *machine, InstanceId id) {
    Birth birth = birth_of(machine, id);
    if (creation_of(machine, birth)->master == NONE) {
        birth.owner = machine->self;
        birth.depth = machine->control.frame_count - 1;
        poke(machine, task_root(machine, id, ROOT_BIRTH), PACK(machine, birth));
    }
    if (body_at(machine->program, creation_of(machine, birth)->task)->kind == BODY_TASK) {
        note_blocking(machine);
        record_deed(machine, DEED_ACTIVATES, id);
    }
    touch(machine, task_root(machine, id, ROOT_ABNORMAL), ACCESS_READ);
    poke(machine, task_root(machine, id, ROOT_STAGE), STAGE_STARTED);
}

static void hold_for(Machine *machine, HoldKind kind, InstanceId id) {
    if (machine->move.kind == MOVE_MADE)
        hold(machine, kind);
    PUSH(&machine->move.hold.awaited, id);
}

void run_activate(Machine *machine) {
    const Step *step = present_step(machine);
    Frame *frame = top_frame(machine);
    bool has_failed = false;
    machine->work += machine->instances.count / 8;
    for (InstanceId id = 0; id < machine->instances.count; id++) {
        if (!is_in_group(machine, id, step))
            continue;
        Datum stage = flag(machine, id, ROOT_STAGE);
        if (stage == STAGE_CREATED) {
            start_task(machine, id);
        } else if (stage == STAGE_STARTED) {
            hold_for(machine, HOLD_ACTIVATION, id);
        } else {
            has_failed = true;
            poke(machine, task_root(machine, id, ROOT_STAGE), DATUM_UNSET);
        }
    }
    if (!(frame->flags & FRAME_WAITING)) {
        frame->flags |= FRAME_WAITING;
    } else if (has_failed) {
        record_deed(machine, DEED_RAISES, EXCEPTION_TASKING);
        raise_exception(machine, EXCEPTION_TASKING);
    } else {
        go_on(machine);
    }
}

/* The way out of a failed declarative part begins at a cleanup, or at the end. */
static bool end_activation(Machine *machine, const Body *body) {
    const Frame *frame = &machine->control.frames[0];
    if (frame->step < body->statements || flag(machine, machine->self, ROOT_STAGE) != STAGE_STARTED)
        return false;
    const Step *step = step_at(machine->program, frame->step);
    bool has_failed =
        frame->flags & FRAME_FAILED || (step->kind == STEP_CATCH && step->flags & STEP_CLEANUP &&
                                        !flag(machine, machine->self, ROOT_ABNORMAL));
    if (has_failed)
        set_flag(machine, machine->self, ROOT_CLOSED);
    poke(machine, task_root(machine, machine->self, ROOT_STAGE), has_failed ? STAGE_FAILED : 0);
    machine->has_acted = true;
    return true;
}

bool announce_stage(Machine *machine) {
    const Body *body =
        body_at(machine->program, machine->instances.items[machine->self].origin.body);
    if (machine->self == ENVIRONMENT_INSTANCE)
        return false;
    if (end_activation(machine, body))
        return true;
    StepId at = machine->control.frames[0].step;
    StatementId end = step_at(machine->program, body->end)->statement;
    bool is_over =
        at == body->end || (end != NONE && step_at(machine->program, at)->statement == end);
    if (!is_over || flag(machine, machine->self, ROOT_CLOSED))
        return false;
    record_deed(machine, DEED_COMPLETES, NONE);
    set_flag(machine, machine->self, ROOT_CLOSED);
    return true;
}

void terminate_task(Machine *machine) {
    set_flag(machine, machine->self, ROOT_DONE);
    poke(machine, task_root(machine, machine->self, ROOT_RELEASED), DATUM_UNSET);
    leave_frame(machine);
}

/* ---- Abort ---- */

static bool is_running(const Machine *machine, InstanceId id) {
    return exists(machine, id) && !flag(machine, id, ROOT_DONE);
}

/* RM 9.2(6): a task that is never activated is terminated. */
static void discard_task(Machine *machine, InstanceId id) {
    set_flag(machine, id, ROOT_CLOSED);
    set_flag(machine, id, ROOT_DONE);
    poke(machine, task_root(machine, id, ROOT_CONTROL), DATUM_UNSET);
    poke(machine, task_root(machine, id, ROOT_STAGE), DATUM_UNSET);
}

/* RM 9.8(15): the calls are gone when the abort statement is over. The victim itself takes those
 * from a protected object, since it must serve the queues after that. */
static void cancel_calls(Machine *machine, InstanceId id) {
    for (uint32_t level = 0; level < MAX_ASKS; level++) {
        Datum address = machine->instances.items[id].calls[level];
        if (!address)
            continue;
        touch(machine, address, ACCESS_WRITE);
        if (!peek(machine, address))
            continue;
        Call call = read_call(machine, address);
        if (call.stage != CALL_QUEUED || call.flags & (CALL_FIXED | CALL_DEFERRED))
            continue;
        if (call.flags & CALL_PROTECTED)
            touch(machine, root_address(machine, ROOT_LOCK, call.target, 0, 0), ACCESS_WRITE);
        dequeue(machine, address);
        write_call(machine, address,
                   (Call){CALL_CANCELLED, call.flags & CALL_PROTECTED, call.target, .entry = 0});
    }
}

static void abort_task(Machine *machine, InstanceId id) {
    Instance *instance = &machine->instances.items[id];
    machine->has_learnt |= !instance->was_aborted;
    instance->was_aborted = true;
    touch(machine, task_root(machine, id, ROOT_ABNORMAL), ACCESS_WRITE);
    if (!is_running(machine, id) || flag(machine, id, ROOT_ABNORMAL))
        return;
    if (flag(machine, id, ROOT_STAGE) == STAGE_CREATED) {
        discard_task(machine, id);
        return;
    }
    set_flag(machine, id, ROOT_ABNORMAL);
    set_flag(machine, id, ROOT_CLOSED);
    cancel_calls(machine, id);
    for (InstanceId other = 0; other < machine->instances.count; other++)
        if (exists(machine, other) && birth_of(machine, other).owner == id)
            abort_task(machine, other);
}

/* The tasks that one statement names are aborted together. */
void run_abort(Machine *machine) {
    note_blocking(machine);
    StatementId statement = present_step(machine)->statement;
    do {
        InstanceId id =
            instance_at(machine, evaluate(&machine->store, present_step(machine)->operand));
        if (id == NONE) {
            leave_model(machine, "the task that is aborted is not known");
            return;
        }
        record_deed(machine, DEED_ABORTS, id);
        abort_task(machine, id);
        go_on(machine);
    } while (machine->move.kind == MOVE_MADE && present_step(machine)->kind == STEP_ABORT &&
             present_step(machine)->statement == statement &&
             step_at(machine->program, top_frame(machine)->step - 1)->statement == statement &&
             step_at(machine->program, top_frame(machine)->step - 1)->kind == STEP_ABORT);
}

/* ---- Masters ---- */

static bool has_master(Machine *machine, InstanceId id, const Step *await) {
    if (!exists(machine, id) || birth_of(machine, id).owner != machine->self)
        return false;
    Birth birth = birth_of(machine, id);
    uint32_t master = creation_of(machine, birth)->master, depth = machine->control.frame_count - 1;
    return master == NONE ? await->flags & STEP_ADOPTS && birth.depth >= depth
                          : master == await->id && birth.depth == depth;
}

/* Appends the running tasks that depend on those listed. */
static void add_dependents(Machine *machine, IdVector *tasks) {
    uint64_t *is_listed = bitset_new(machine->instances.count);
    FOR_EACH_ID (id, ids_view(tasks))
        bitset_add(is_listed, id);
    for (uint32_t before = 0; before != tasks->count;) {
        before = tasks->count;
        for (InstanceId id = 0; id < machine->instances.count; id++) {
            InstanceId owner = is_running(machine, id) ? birth_of(machine, id).owner : NONE;
            if (owner != NONE && bitset_has(is_listed, owner) && bitset_add(is_listed, id))
                PUSH(tasks, id);
        }
    }
    free(is_listed);
}

/* Its number, and the record that holds its discriminants, may then be used again. */
static void forget_task(Machine *machine, InstanceId id) {
    for (RootKind kind = 0; kind < TASK_ROOT_COUNT; kind++)
        poke(machine, task_root(machine, id, kind), DATUM_UNSET);
    poke(machine, machine->instances.items[id].identity, DATUM_UNSET);
}

/* True if it has ended or aborted a task. */
static bool stop_dependents(Machine *machine, IdList tasks) {
    bool is_aborted = is_abort_pending(machine), has_stopped = false;
    FOR_EACH_ID (id, tasks) {
        if (flag(machine, id, ROOT_STAGE) == STAGE_CREATED)
            discard_task(machine, id);
        else if (is_aborted && !flag(machine, id, ROOT_ABNORMAL))
            abort_task(machine, id);
        else
            continue;
        has_stopped = true;
    }
    return has_stopped;
}

/* RM 9.3(6): the tasks take their terminate alternatives together. */
static void release_dependents(Machine *machine, IdVector *tasks) {
    add_dependents(machine, tasks);
    FOR_EACH_ID (id, ids_view(tasks))
        if (!is_at_rest(machine, id) || flag(machine, id, ROOT_RELEASED))
            hold_for(machine, HOLD_MASTER, id);
    if (machine->move.kind != MOVE_MADE)
        return;
    FOR_EACH_ID (id, ids_view(tasks)) {
        set_flag(machine, id, ROOT_RELEASED);
        touch(machine, task_root(machine, id, ROOT_ABNORMAL), ACCESS_READ);
    }
}

void run_await(Machine *machine) {
    const Step *step = present_step(machine);
    IdVector running = {0};
    machine->work += machine->instances.count / 4;
    for (InstanceId id = 0; id < machine->instances.count; id++)
        if (has_master(machine, id, step) && is_running(machine, id))
            PUSH(&running, id);
    if (!running.count) {
        for (InstanceId id = 0; id < machine->instances.count; id++)
            if (has_master(machine, id, step))
                forget_task(machine, id);
        go_on(machine);
    } else if (!stop_dependents(machine, ids_view(&running))) {
        release_dependents(machine, &running);
    }
    VECTOR_FREE(&running);
}
