/* Sets the machine up, and answers questions about its present state. */
#include "taskdep/deadlock/machine/parts.h"

#include <string.h>
#include <strings.h>

/* RM 9.8(9): these run with abort deferred. A body does not say that it is one but by its name. */
static bool is_controlling(const Body *body) {
    static const char *const names[] = {"initialize", "adjust", "finalize"};
    const char *name = body->name + strlen(body->name);
    while (name > body->name && name[-1] != '.' && name[-1] != '\'')
        name--;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return body->formals.count == 1 && body->formals.items[0].by_reference;
    return false;
}

static void index_step(Machine *machine, StepId id, PairVector *notes) {
    const Step *step = step_at(machine->program, id);
    StepId owner = step->kind == STEP_ACCEPT ? id : step->kind == STEP_RERAISE ? step->id : NONE;
    if (owner != NONE && bitset_add(machine->has_note, owner))
        PUSH(notes, (Pair){step->body, owner});
    if (step->kind == STEP_ENTRY_CALL &&
        (step->flags & (STEP_SELECTED | STEP_WITH_ABORT) || machine->model->has_aborts))
        bitset_add(machine->is_withdrawn, step->id);
    if (step->kind == STEP_AWAIT)
        map_put(&machine->master_body, step->id, step->body);
    if (step->kind == STEP_CATCH && step->caught.count && step->caught.items[0] == EXCEPTION_ABORT)
        map_put(&machine->catch_of, step->successors.items[0].step, id);
    FOR_EACH (const Successor, next, step->successors)
        if (next->alternative == ALTERNATIVE_CALL || next->alternative == ALTERNATIVE_DELAY)
            map_put(&machine->select_of, next->step, id);
}

static void index_program(Machine *machine) {
    const Program *program = machine->program;
    PairVector locals = {0}, notes = {0};
    for (VariableId id = 0; id < program->variables.count; id++)
        if (program->variables.items[id].owner != NONE &&
            bitset_has(machine->model->is_tracked, id))
            PUSH(&locals, (Pair){program->variables.items[id].owner, id});
    FOR_EACH_ID (id, ids_view(&machine->model->paths->steps))
        index_step(machine, id, &notes);
    for (BodyId id = 0; id < program->bodies.count; id++)
        if (is_controlling(body_at(program, id)))
            bitset_add(machine->defers_abort, id);
    machine->locals = relation_take(program->bodies.count, &locals);
    machine->notes = relation_take(program->bodies.count, &notes);
}

Machine *machine_new(const Model *model, MachineOptions options) {
    Machine *machine = ALLOCATE(Machine, 1);
    machine->model = model;
    machine->program = model->program;
    machine->options = options;
    machine->data = data_new();
    machine->store = machine_store(machine);
    machine->has_note = bitset_new(model->program->steps.count);
    machine->defers_abort = bitset_new(model->program->bodies.count);
    machine->is_withdrawn = bitset_new(model->program->entries.count);
    machine->liveness = liveness_find(model);
    index_program(machine);
    add_instance(machine, DATUM_NOWHERE, (Origin){ENVIRONMENT_BODY, NONE, NONE});
    return machine;
}

void machine_free(Machine *machine) {
    Map *maps[] = {&machine->instance_of, &machine->values_taken, &machine->value_counts,
                   &machine->select_of,   &machine->catch_of,     &machine->master_body};
    for (size_t i = 0; i < COUNT_OF(maps); i++)
        map_free(maps[i]);
    const Move *move = &machine->move;
    void *arrays[] = {machine->slots.items, machine->slot_of.items,   machine->instances.items,
                      machine->has_note,    machine->defers_abort,    machine->undo.items,
                      move->changes.items,  machine->choices.items,   move->offspring.items,
                      move->accesses.items, move->hold.awaited.items, move->deeds.items};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        free(arrays[i]);
    free(machine->is_withdrawn);
    VECTOR_FREE(&machine->objects);
    liveness_free(&machine->liveness);
    data_free(&machine->data);
    states_free(&machine->states);
    interner_free(&machine->positions);
    relation_free(&machine->locals);
    relation_free(&machine->notes);
    free(machine);
}

static bool is_constant(const Machine *machine, Datum root) {
    return datum_word(&machine->data, root, 0) == ROOT_VARIABLE &&
           machine->program->variables.items[datum_word(&machine->data, root, 1)].kind ==
               VARIABLE_CONSTANT;
}

void machine_restart(Machine *machine) {
    FOR_EACH (Slot, slot, machine->slots)
        slot->is_seen = slot->is_shared && !is_constant(machine, slot->root);
    FOR_EACH (Instance, instance, machine->instances)
        instance->is_victim = instance->was_aborted;
    machine->has_learnt = false;
    states_clear(&machine->states);
    machine->undo.count = 0;
    start_environment(machine);
    FOR_EACH (Change, change, machine->undo)
        change->datum = machine->states.slots.items[change->slot];
    states_change(&machine->states, machine->undo.items, machine->undo.count);
}

const Data *machine_data(const Machine *machine) { return &machine->data; }
bool machine_has_learnt(const Machine *machine) { return machine->has_learnt; }
bool machine_has_widened(const Machine *machine) { return machine->has_widened; }
uint64_t machine_work(const Machine *machine) { return machine->work; }

void enter_state(Machine *machine, StateId state) { states_enter(&machine->states, state); }

StateId changed_state(Machine *machine, const Change *changes, uint32_t count) {
    StateId present = states_change(&machine->states, NULL, 0);
    StateId changed = states_change(&machine->states, changes, count);
    states_enter(&machine->states, present);
    return changed;
}

uint32_t instance_count(const Machine *machine) { return machine->instances.count; }

Origin instance_origin(const Machine *machine, InstanceId instance) {
    return machine->instances.items[instance].origin;
}

bool is_alive(const Machine *machine, InstanceId instance) {
    return peek(machine, task_root(machine, instance, ROOT_CONTROL)) &&
           !peek(machine, task_root(machine, ENVIRONMENT_INSTANCE, ROOT_DONE));
}

void instance_steps(const Machine *machine, InstanceId instance, IdVector *steps) {
    Control control;
    read_control(machine, instance, &control);
    steps->count = 0;
    for (uint32_t i = 0; i < control.frame_count; i++)
        PUSH(steps, control.frames[i].step);
}

uint32_t instance_position(Machine *machine, InstanceId instance) {
    Control control;
    read_control(machine, instance, &control);
    uint32_t words[1 + 2 * MAX_FRAMES], count = 0;
    words[count++] = instance;
    for (uint32_t i = 0; i < control.frame_count; i++) {
        words[count++] = control.frames[i].step;
        words[count++] = control.frames[i].flags;
    }
    return intern_words(&machine->positions, words, count);
}

bool has_reply(const Machine *machine, InstanceId instance) {
    Datum control = peek(machine, task_root(machine, instance, ROOT_CONTROL));
    for (uint32_t level = control ? datum_word(&machine->data, control, 1) : 0; level-- > 0;) {
        Datum call = machine->instances.items[instance].calls[level];
        if (call && peek(machine, call) && read_call(machine, call).stage >= CALL_DONE)
            return true;
    }
    return false;
}

StepId instance_trigger(const Machine *machine, InstanceId instance, uint32_t *depth) {
    Control control;
    read_control(machine, instance, &control);
    for (uint32_t i = control.ask_count; i-- > 0;)
        if (control.asks[i].kind >= ASK_RUNNING) {
            *depth = control.asks[i].depth;
            return control.asks[i].step;
        }
    return NONE;
}
