/* Makes moves out of steps. A step that does not belong to the move is run and then undone.
 *
 * Where a step may go several ways, it asks `choose_way`. The ways of a move are gone through like
 * the readings of an odometer, by running it again from the start with the next answers. */
#include "taskdep/deadlock/machine/parts.h"

#include "taskdep/deadlock/wording.h"

#include <string.h>

/* A move that runs this long ends, so that a loop which nobody sees still makes states. */
enum { LONGEST_MOVE = 2000 };

/* ---- What steps tell the move ---- */

uint32_t choose_way(Machine *machine, uint32_t count) {
    if (count < 2)
        return 0;
    machine->is_visible = true;
    if (machine->next_choice == machine->choices.count)
        PUSH(&machine->choices, (Choice){0, count});
    return machine->choices.items[machine->next_choice++].taken;
}

uint32_t guess(Machine *machine, uint32_t count) {
    if (count > 1)
        record_deed(machine, DEED_GUESSES, NONE);
    return choose_way(machine, count);
}

bool holds(Machine *machine, const Expr *condition) {
    Truth truth = decide(&machine->store, condition);
    return truth == TRUTH_UNKNOWN ? guess(machine, 2) == 0 : truth == TRUTH_TRUE;
}

/* Code that has no source stands where it is called. */
static StepId shown_step(const Machine *machine) {
    const Control *control = &machine->control;
    uint32_t depth = control->frame_count - 1;
    while (depth && !has_source(machine->program, control->frames[depth].step))
        depth--;
    return control->frames[depth].step;
}

void record_deed(Machine *machine, DeedKind kind, uint32_t subject) {
    PUSH(&machine->move.deeds, (Deed){kind, shown_step(machine), subject});
}

void hold(Machine *machine, HoldKind kind) {
    Move *move = &machine->move;
    if (move->kind == MOVE_BEYOND_MODEL)
        return;
    move->kind = MOVE_HELD;
    move->hold = (Hold){kind, shown_step(machine), NONE, false, move->hold.awaited};
    move->hold.awaited.count = 0;
}

void leave_model(Machine *machine, const char *obstacle) {
    machine->move.kind = MOVE_BEYOND_MODEL;
    machine->move.obstacle = obstacle;
    machine->move.hold.step = shown_step(machine);
}

/* ---- A task's own state ---- */

void read_control(const Machine *machine, InstanceId instance, Control *control) {
    Datum packed = peek(machine, task_root(machine, instance, ROOT_CONTROL));
    control->frame_count = control->ask_count = 0;
    if (!packed)
        return;
    const uint32_t *words = datum_words(&machine->data, packed).items;
    control->frame_count = words[0];
    control->ask_count = words[1];
    size_t size = control->frame_count * sizeof(Frame);
    memcpy(control->frames, words + 2, size);
    memcpy(control->asks, words + 2 + size / sizeof *words, control->ask_count * sizeof(Ask));
}

void write_control(Machine *machine, InstanceId instance, const Control *control) {
    uint32_t words[sizeof(Control) / sizeof(uint32_t)];
    size_t frames = control->frame_count * sizeof(Frame), asks = control->ask_count * sizeof(Ask);
    words[0] = control->frame_count;
    words[1] = control->ask_count;
    memcpy(words + 2, control->frames, frames);
    memcpy(words + 2 + frames / sizeof *words, control->asks, asks);
    uint32_t count = (uint32_t)(2 + (frames + asks) / sizeof *words);
    poke(machine, task_root(machine, instance, ROOT_CONTROL),
         control->frame_count ? make_datum(&machine->data, DATUM_TUPLE, words, count) : 0);
}

static void copy_control(Control *to, const Control *from) {
    to->frame_count = from->frame_count;
    to->ask_count = from->ask_count;
    memcpy(to->frames, from->frames, from->frame_count * sizeof(Frame));
    memcpy(to->asks, from->asks, from->ask_count * sizeof(Ask));
}

/* ---- Moves ---- */

static bool is_watched(Machine *machine) {
    for (uint32_t i = 0; machine->options.watched && i < machine->control.frame_count; i++)
        if (bitset_has(machine->options.watched, machine->control.frames[i].step))
            return true;
    return false;
}

/* Runs a step after the first. False, and undone, if the move ends before it. */
static bool extend_move(Machine *machine) {
    Move *move = &machine->move;
    Move before = *move;
    Control control;
    copy_control(&control, &machine->control);
    uint32_t changes = machine->undo.count, choices = machine->next_choice;
    bool had_acted = machine->has_acted;
    run_step(machine);
    if (move->kind == MOVE_MADE && !(had_acted && machine->is_visible))
        return true;
    undo_to(machine, changes);
    copy_control(&machine->control, &control);
    move->kind = MOVE_MADE;
    move->server = before.server;
    move->round = before.round;
    move->deeds.count = before.deeds.count;
    move->offspring.count = before.offspring.count;
    /* Otherwise it is what the step found that ends the move here. */
    if (had_acted && machine->is_visible) {
        move->accesses.count = before.accesses.count;
        machine->choices.count = machine->next_choice = choices;
    }
    return false;
}

static void run_steps(Machine *machine) {
    machine->is_visible = machine->has_acted = false;
    if (!check_started(machine) || choose_expiry(machine))
        return;
    if (is_watched(machine))
        touch_quietly(machine, root_address(machine, ROOT_WATCH, 0, 0, 0), ACCESS_WRITE);
    machine->is_visible = false;
    run_step(machine);
    for (uint32_t length = 0; machine->move.kind == MOVE_MADE; length++) {
        machine->has_acted |= machine->is_visible;
        machine->is_visible = false;
        if (!machine->control.frame_count || length == LONGEST_MOVE || is_watched(machine) ||
            !extend_move(machine))
            return;
    }
}

static const Move *try_move(Machine *machine) {
    Move *move = &machine->move;
    move->kind = MOVE_MADE;
    move->is_guess = false;
    move->server = move->round.depth = NONE;
    move->offspring.count = move->changes.count = move->accesses.count = move->deeds.count = 0;
    machine->undo.count = machine->next_choice = 0;
    read_control(machine, machine->self, &machine->control);
    run_steps(machine);
    if (move->kind == MOVE_MADE) {
        forget_dead_variables(machine);
        write_control(machine, machine->self, &machine->control);
        FOR_EACH (const Change, change, machine->undo)
            PUSH(&move->changes, (Change){change->slot, machine->states.slots.items[change->slot]});
        move->position = instance_position(machine, machine->self);
    }
    FOR_EACH (const Deed, deed, move->deeds)
        move->is_guess |= deed->kind == DEED_GUESSES || deed->kind == DEED_UNKNOWN;
    undo_to(machine, 0);
    return move;
}

const Move *first_move(Machine *machine, InstanceId instance) {
    machine->self = instance;
    machine->choices.count = 0;
    return try_move(machine);
}

const Move *next_move(Machine *machine) {
    machine->choices.count = machine->next_choice;
    while (machine->choices.count &&
           ++LAST(&machine->choices).taken == LAST(&machine->choices).count)
        machine->choices.count--;
    return machine->choices.count ? try_move(machine) : NULL;
}
