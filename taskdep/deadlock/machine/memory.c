/* The slots of a state, and the program's variables in them. A variable counts as shared once two
 * tasks have touched it, so the machine needs no analysis of who may touch what. */
#include "taskdep/deadlock/machine/parts.h"

#include "taskdep/net/parts.h"

/* How many objects one task may have from one allocator. The next are unknown. */
enum { MAX_ALLOCATED = 512 };

/* ---- Slots ---- */

Datum root_address(Machine *machine, RootKind kind, uint32_t first, uint32_t second,
                   uint32_t third) {
    Datum root =
        make_datum(&machine->data, DATUM_ROOT, (uint32_t[]){kind, first, second, third}, 4);
    while (machine->slot_of.count <= root)
        PUSH(&machine->slot_of, NONE);
    if (machine->slot_of.items[root] == NONE) {
        machine->slot_of.items[root] = machine->slots.count;
        PUSH(&machine->slots, (Slot){root, NONE, false, false});
        states_reserve(&machine->states, machine->slots.count);
    }
    return root;
}

static uint32_t slot_at(const Machine *machine, Datum address) {
    return machine->slot_of.items[address_root(&machine->data, address)];
}

Datum peek(const Machine *machine, Datum address) {
    return datum_at(&machine->data, machine->states.slots.items[slot_at(machine, address)],
                    address);
}

void poke(Machine *machine, Datum address, Datum datum) {
    uint32_t slot = slot_at(machine, address);
    Datum *held = &machine->states.slots.items[slot];
    datum = with_datum_at(&machine->data, *held, address, datum);
    if (datum != *held)
        PUSH(&machine->undo, (Change){slot, *held});
    *held = datum;
}

void undo_to(Machine *machine, uint32_t count) {
    while (machine->undo.count > count) {
        Change change = POP(&machine->undo);
        machine->states.slots.items[change.slot] = change.datum;
    }
}

static void add_access(Machine *machine, Access access) {
    const Move *move = &machine->move;
    uint32_t recent = move->accesses.count < 8 ? move->accesses.count : 8;
    for (uint32_t i = move->accesses.count - recent; i < move->accesses.count; i++)
        if (move->accesses.items[i].address == access.address &&
            move->accesses.items[i].mode == access.mode && !move->accesses.items[i].is_passive)
            return;
    PUSH(&machine->move.accesses, access);
}

void touch_quietly(Machine *machine, Datum address, AccessMode mode) {
    add_access(machine, (Access){address, slot_at(machine, address), mode, false});
}

void touch(Machine *machine, Datum address, AccessMode mode) {
    machine->is_visible = true;
    touch_quietly(machine, address, mode);
}

void await_change(Machine *machine, Datum address) {
    add_access(machine, (Access){address, slot_at(machine, address), ACCESS_READ, true});
}

/* ---- Variables ---- */

static void touch_variable(Machine *machine, Datum address, AccessMode mode) {
    if (is_guarded(machine, address))
        return;
    Slot known = machine->slots.items[slot_at(machine, address)];
    InstanceId user = known.user == NONE ? datum_word(&machine->data, known.root, 2) : known.user;
    /* What is passed by reference stays the caller's own. */
    if (user != machine->self && (known.is_shared || user == NONE || !acts_for(machine, user)))
        user = machine->self;
    Slot *slot = &machine->slots.items[slot_at(machine, address)];
    if (slot->user == NONE)
        slot->user = user;
    if (slot->user != user && !slot->is_shared)
        slot->is_shared = machine->has_learnt = true;
    machine->is_visible |= slot->is_seen;
    if (slot->is_shared)
        touch_quietly(machine, address, mode);
}

bool is_seen_place(const Machine *machine, Datum place) {
    return is_address(&machine->data, place) && !is_guarded(machine, place) &&
           machine->slots.items[slot_at(machine, place)].is_seen;
}

static Datum scope_in(const Machine *machine, Datum scope, BodyId body) {
    while (scope && UNPACK(machine, Scope, scope).body != body)
        scope = UNPACK(machine, Scope, scope).outer;
    return scope;
}

/* A body that is reached by dispatching may be nested in one that only a caller sees. */
Datum find_scope(Machine *machine, BodyId body) {
    Datum scope = DATUM_UNSET;
    for (uint32_t i = machine->control.frame_count; !scope && i-- > 0;)
        scope = scope_in(machine, machine->control.frames[i].scope, body);
    return scope;
}

static Datum own_address(Machine *machine, VariableId variable) {
    if (!bitset_has(machine->model->is_tracked, variable))
        return DATUM_NOWHERE;
    const Variable *declared = &machine->program->variables.items[variable];
    if (declared->kind == VARIABLE_HEAP)
        return DATUM_NOWHERE;
    if (declared->owner == NONE)
        return root_address(machine, ROOT_VARIABLE, variable, NONE, 0);
    Datum found = find_scope(machine, declared->owner);
    if (!found) {
        leave_model(machine, "a variable is used whose frame is not known");
        return DATUM_NOWHERE;
    }
    Scope scope = UNPACK(machine, Scope, found);
    return root_address(machine, ROOT_VARIABLE, variable, scope.instance, scope.depth);
}

static Datum find_variable(void *context, VariableId variable) {
    Machine *machine = context;
    Datum address = own_address(machine, variable);
    if (address == DATUM_NOWHERE || !bitset_has(machine->model->is_reference, variable))
        return address;
    Datum held = peek(machine, address);
    return datum_kind(&machine->data, held) == DATUM_ALIAS ? datum_word(&machine->data, held, 0)
                                                           : address;
}

Datum note_address(Machine *machine, StepId owner) {
    return root_address(machine, ROOT_NOTE, owner, machine->self, machine->control.frame_count - 1);
}

static Datum load_variable(void *context, Datum address) {
    touch_variable(context, address, ACCESS_READ);
    return peek(context, address);
}

/* A place that keeps taking new integers would make the states endless. */
static Datum widen(Machine *machine, Datum address, Datum datum) {
    if (datum_kind(&machine->data, datum) != DATUM_INTEGER ||
        map_has(&machine->values_taken, pair_key(address, datum)))
        return datum;
    VariableId variable = datum_word(&machine->data, address_root(&machine->data, address), 1);
    uint32_t taken = map_get(&machine->value_counts, address) + 1;
    bool is_counter = bitset_has(machine->model->is_counter, variable);
    if (taken >= (is_counter ? machine->options.counter_values : machine->options.values)) {
        machine->has_widened = true;
        return DATUM_UNKNOWN;
    }
    map_put(&machine->value_counts, address, taken);
    map_add(&machine->values_taken, pair_key(address, datum));
    return datum;
}

/* A heap object that exists is never unset, nor is a state that has been written. */
static void write_address(Machine *machine, Datum address, Datum datum) {
    Datum root = address_root(&machine->data, address);
    touch_variable(machine, address, ACCESS_WRITE);
    datum = with_datum_at(&machine->data, peek(machine, root), address, datum);
    if (datum == DATUM_UNSET || datum == DATUM_UNKNOWN) {
        VariableKind kind =
            machine->program->variables.items[datum_word(&machine->data, root, 1)].kind;
        datum = kind == VARIABLE_HEAP || kind == VARIABLE_STATE ? DATUM_UNKNOWN : DATUM_UNSET;
    }
    poke(machine, root, datum);
}

static bool may_designate(const Machine *machine, const Expr *target, VariableId variable) {
    const Expr *base = target ? selection_base(target) : NULL;
    if (!base || base->kind == EXPR_VARIABLE)
        return bitset_has(machine->model->is_designated, variable);
    const Pointers *pointers = &machine->model->paths->net->pdg.pointers;
    Path path;
    FOR_EACH_ID (location, dereference_targets(pointers, base))
        if (location_path(pointers->solver, location, &path) &&
            (path.root == variable ||
             (path.root == NONE && variable_escapes(pointers->solver, variable))))
            return true;
    return false;
}

/* A write through an access value that is not known. */
static void forget_designated(Machine *machine, const Expr *target) {
    Data *data = &machine->data;
    Datum key = target && target->kind == EXPR_COMPONENT ? field_key(data, target->id) : 0;
    machine->work += machine->slots.count / 8;
    for (uint32_t slot = 0; slot < machine->slots.count; slot++) {
        Datum root = machine->slots.items[slot].root, held = peek(machine, root);
        RootKind kind = datum_word(data, root, 0);
        if ((kind != ROOT_VARIABLE && kind != ROOT_HEAP) || datum_kind(data, held) == DATUM_ALIAS ||
            !may_designate(machine, target, datum_word(data, root, 1)))
            continue;
        if (held)
            write_address(machine, root, key ? without_key(data, held, key) : DATUM_UNKNOWN);
        else
            touch_variable(machine, root, ACCESS_WRITE);
    }
}

void write_place(Machine *machine, Datum place, Datum datum, const Expr *target) {
    Data *data = &machine->data;
    if (is_address(data, place)) {
        write_address(machine, place, widen(machine, place, datum));
    } else if (datum_kind(data, place) == DATUM_WITHIN) {
        write_address(machine, datum_word(data, place, 0), DATUM_UNKNOWN);
    } else if (place == DATUM_UNKNOWN) {
        forget_designated(machine, target);
    }
}

/* ---- What expressions ask ---- */

static Datum allocate_object(Machine *machine, VariableId variable) {
    for (uint32_t ordinal = 0; ordinal < MAX_ALLOCATED; ordinal++) {
        Datum root = root_address(machine, ROOT_HEAP, variable, machine->self, ordinal);
        machine->work++;
        if (!peek(machine, root)) {
            poke(machine, root, DATUM_UNKNOWN);
            return root;
        }
        if (ordinal >= machine->options.counter_values)
            break;
    }
    machine->has_widened = true;
    return DATUM_UNKNOWN;
}

static Datum ask_count(Machine *machine, EntryId entry, Datum index) {
    BodyId body = machine->program->entries.items[entry].body;
    const Frame *action = present_action(machine);
    if (body == NONE || index == DATUM_UNKNOWN)
        return DATUM_UNKNOWN;
    if (!is_task_body(body_at(machine->program, body)))
        return action
                   ? integer_datum(&machine->data, count_calls(machine, action->held, body, index))
                   : DATUM_UNKNOWN;
    Datum scope = find_scope(machine, body);
    if (!scope)
        return DATUM_UNKNOWN;
    Datum task = machine->instances.items[UNPACK(machine, Scope, scope).instance].identity;
    touch(machine, queue_address(machine, task, entry), ACCESS_READ);
    return integer_datum(&machine->data, count_calls(machine, task, entry, index));
}

static Datum ask_task(Machine *machine, ExprKind kind, Datum task) {
    InstanceId instance = instance_at(machine, task);
    if (instance == NONE)
        return DATUM_UNKNOWN;
    if (kind == EXPR_CALLABLE)
        return integer_datum(&machine->data, !is_closed(machine, instance));
    Datum done = task_root(machine, instance, ROOT_DONE);
    touch(machine, done, ACCESS_READ);
    return integer_datum(&machine->data, peek(machine, done) || !exists(machine, instance));
}

static Datum ask_bound(Machine *machine, const Expr *bound, Datum held) {
    const Expr *array = bound->operands[0]->operands[0];
    if (array->kind != EXPR_VARIABLE || !bitset_has(machine->model->is_reference, array->id))
        return held;
    Datum address = own_address(machine, array->id);
    Datum alias = address == DATUM_NOWHERE ? address : peek(machine, address);
    bool has_bounds = datum_kind(&machine->data, alias) == DATUM_ALIAS &&
                      datum_words(&machine->data, alias).count > 1;
    return has_bounds ? datum_word(&machine->data, alias, 1 + (uint32_t)bound->value)
                      : DATUM_UNKNOWN;
}

static Datum ask(void *context, const Expr *expr, Datum operand) {
    Machine *machine = context;
    switch (expr->kind) {
    case EXPR_OPAQUE:
        return ask_bound(machine, expr, operand);
    case EXPR_NEW:
        return allocate_object(machine, expr->id);
    case EXPR_SUBPROGRAM:
        return make_datum(&machine->data, DATUM_SUBPROGRAM,
                          (uint32_t[]){expr->id, outer_scope(machine, expr->id)}, 2);
    case EXPR_COUNT:
        return ask_count(machine, expr->id, operand);
    default:
        return ask_task(machine, expr->kind, operand);
    }
}

Store machine_store(Machine *machine) {
    return (Store){&machine->data, machine, find_variable,
                   load_variable,  ask,     machine->model->is_tracked_component};
}
