/* Binds the cells of formals to their actuals. Binding a cell touches the caller's cells, which
 * may be formals in turn, so this runs to a fixed point through recursion. */
#include "base/bitset.h"
#include "taskdep/pdg/collector.h"

typedef struct {
    StepId port;
    uint32_t position;
    const Parameter *parameter;
    VariableId variable;
} Formal;

typedef struct {
    Collector *collector;
    const CallGraph *calls;
    VECTOR(Formal) formals;
    Relation formals_of; /* by variable; the accepts of one entry may share theirs */
} Binder;

static Transfer actual_transfer(const Binder *binder, const Formal *formal, LinkId link,
                                PlaceId cell, TransferKind kind) {
    return (Transfer){.step = binder->calls->links.items[link].step,
                      .kind = kind,
                      .by_reference = formal->parameter->by_reference,
                      .position = formal->position,
                      .link = link,
                      .formal = cell};
}

static bool passes_in(const Formal *formal) {
    return formal->parameter->mode & MODE_IN || formal->parameter->by_reference;
}

/* An `in` parameter passed by reference can be written too, as a file or a generator is. */
static bool passes_out(const Formal *formal) {
    return formal->parameter->mode & MODE_OUT || formal->parameter->by_reference;
}

static void add_formal_in(Collector *collector, StepId port, PlaceId cell) {
    PUSH(&collector->sure, cell);
    finish_transfer(collector,
                    (Transfer){.step = port, .kind = TRANSFER_FORMAL_IN, .formal = cell});
}

static void add_formal_outs(const Binder *binder, StepId port, PlaceId cell) {
    FOR_EACH_ID (end, related(&binder->calls->port_ends, port)) {
        PUSH(&binder->collector->uses, cell);
        finish_transfer(binder->collector,
                        (Transfer){.step = end, .kind = TRANSFER_FORMAL_OUT, .formal = cell});
    }
}

static void add_actual_in(const Binder *binder, const Formal *formal, LinkId link, PlaceId cell) {
    Collector *collector = binder->collector;
    Places *places = collector->places;
    const Expr *actual =
        link_actual(places->program, binder->calls->links.items[link], formal->position);
    if (!actual)
        return;
    Path suffix = cell_suffix(places, cell);
    if (formal->parameter->by_reference) {
        place_paths(places, actual, suffix, &collector->paths);
        collect_uses(collector, &collector->referents);
    }
    if (collector->referents.count)
        address_reads(places, actual, &collector->paths);
    else
        value_reads(places, actual, suffix, &collector->paths);
    collect_uses(collector, &collector->uses);
    finish_transfer(collector, actual_transfer(binder, formal, link, cell, TRANSFER_ACTUAL_IN));
}

static void add_actual_out(const Binder *binder, const Formal *formal, LinkId id, PlaceId cell) {
    Collector *collector = binder->collector;
    Places *places = collector->places;
    Link link = binder->calls->links.items[id];
    const Expr *actual = link_actual(places->program, link, formal->position);
    if (!actual || !is_place(actual))
        return;
    /* Another callee of the same step may leave this part alone. */
    bool is_partial = related(&binder->calls->from_step, link.step).count > 1 &&
                      (formal->parameter->by_reference || formal->parameter->mode != MODE_OUT);
    is_partial |= step_at(places->program, link.step)->flags & STEP_ANY_PROFILE;
    place_paths(places, actual, cell_suffix(places, cell), &collector->paths);
    collect_defines(collector, is_partial);
    address_reads(places, actual, &collector->paths);
    collect_uses(collector, &collector->uses);
    finish_transfer(collector, actual_transfer(binder, formal, id, cell, TRANSFER_ACTUAL_OUT));
}

static void pass_in(const Binder *binder, const Formal *formal, PlaceId cell) {
    add_formal_in(binder->collector, formal->port, cell);
    FOR_EACH_ID (link, related(&binder->calls->to_port, formal->port))
        add_actual_in(binder, formal, link, cell);
}

static void pass_out(const Binder *binder, const Formal *formal, PlaceId cell) {
    add_formal_outs(binder, formal->port, cell);
    FOR_EACH_ID (link, related(&binder->calls->to_port, formal->port))
        add_actual_out(binder, formal, link, cell);
}

static void touch(Binder *binder, PlaceId cell, bool is_write) {
    PlaceId root = place_at(binder->collector->places, cell)->root;
    if (!binder->formals.count || root >= binder->formals_of.count ||
        !related(&binder->formals_of, root).count)
        return;
    bool is_first = bitset_add(binder->collector->transfers->is_touched, cell);
    bool is_first_write = is_write && bitset_add(binder->collector->transfers->is_written, cell);
    FOR_EACH_ID (formal, related(&binder->formals_of, root)) {
        if (is_first && passes_in(&binder->formals.items[formal]))
            pass_in(binder, &binder->formals.items[formal], cell);
        if (is_first_write && passes_out(&binder->formals.items[formal]))
            pass_out(binder, &binder->formals.items[formal], cell);
    }
}

static MatchVector cells_of(const Places *places, VariableId variable) {
    Path whole = WHOLE_PATH;
    whole.root = variable;
    MatchVector matches = {0};
    match_cells(places, &whole, &matches);
    return matches;
}

/* What is passed by copy is evaluated, and copied back, even if the callee ignores it. The copy
 * undoes what the callee did to the actual under another name (RM 6.4.1(17)). */
static void touch_copied(Binder *binder, const Formal *formal) {
    const Places *places = binder->collector->places;
    const Step *port = step_at(places->program, formal->port);
    bool is_task_itself =
        port->kind == STEP_START && is_task_body(body_at(places->program, port->body));
    if (formal->parameter->by_reference || is_task_itself)
        return;
    MatchVector matches = cells_of(places, formal->variable);
    FOR_EACH (const Match, match, matches)
        touch(binder, match->cell, formal->parameter->mode & MODE_OUT);
    VECTOR_FREE(&matches);
}

/* By index, since touching appends to the transfers. */
static void touch_cells(Binder *binder, Cells cells, bool is_write) {
    for (uint32_t i = 0; i < cells.count; i++)
        touch(binder, binder->collector->transfers->cells.items[cells.first + i], is_write);
}

void bind_parameters(Collector *collector, const CallGraph *calls) {
    const Program *program = collector->places->program;
    Binder binder = {.collector = collector, .calls = calls};
    for (StepId port = 0; port < program->steps.count; port++) {
        ParameterList formals = port_formals(program, port);
        for (uint32_t i = 0; i < formals.count; i++)
            PUSH(&binder.formals, (Formal){port, i, &formals.items[i], formals.items[i].expr->id});
    }
    binder.formals_of = GROUP_BY(program->variables.count, binder.formals, variable);
    FOR_EACH (const Formal, formal, binder.formals)
        touch_copied(&binder, formal);
    for (uint32_t i = 0; i < collector->transfers->list.count; i++) {
        Transfer transfer = collector->transfers->list.items[i];
        if (transfer.kind == TRANSFER_FORMAL_IN)
            continue;
        touch_cells(&binder, transfer.uses, false);
        touch_cells(&binder, transfer.defines, true);
    }
    VECTOR_FREE(&binder.formals);
    relation_free(&binder.formals_of);
}

/* Adds a port's formals, or with a link the actuals for them. */
static void bind_port(const Binder *binder, StepId port, LinkId link) {
    Collector *collector = binder->collector;
    ParameterList formals = port_formals(collector->places->program, port);
    for (uint32_t i = 0; i < formals.count; i++) {
        Formal formal = {port, i, &formals.items[i], formals.items[i].expr->id};
        MatchVector matches = cells_of(collector->places, formal.variable);
        FOR_EACH (const Match, match, matches) {
            PlaceId cell = match->cell;
            bool is_in = passes_in(&formal) && bitset_has(collector->transfers->is_touched, cell);
            bool is_out = passes_out(&formal) && bitset_has(collector->transfers->is_written, cell);
            if (is_in && link == NONE)
                add_formal_in(collector, port, cell);
            else if (is_in)
                add_actual_in(binder, &formal, link, cell);
            if (is_out && link == NONE)
                add_formal_outs(binder, port, cell);
            else if (is_out)
                add_actual_out(binder, &formal, link, cell);
        }
        VECTOR_FREE(&matches);
    }
}

void bind_step(Collector *collector, const CallGraph *calls, StepId step) {
    Binder binder = {.collector = collector, .calls = calls};
    bind_port(&binder, step, NONE);
    FOR_EACH_ID (link, related(&calls->from_step, step))
        bind_port(&binder, calls->links.items[link].port, link);
}
