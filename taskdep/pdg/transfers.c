/* Makes the transfers of each step; an assignment has one for each part of its value. */
#include "taskdep/pdg/transfers.h"

#include "base/bitset.h"
#include "taskdep/pdg/collector.h"

#include <string.h>

/* Past this many parts, the rest of an assignment's target depends on the whole value. */
enum { MOST_PARTS_APART = 96 };

/* One cell that an assignment writes. */
typedef struct {
    const Path *path;
    Match match;
    uint32_t part;
} Written;

typedef struct {
    Collector collector;
    PathVector targets, parts;
    VECTOR(Written) written;
} Finder;

static bool has_parts(const Expr *value) {
    return (is_place(value) && value->kind != EXPR_PART && value->kind != EXPR_REACHABLE) ||
           value->kind == EXPR_AGGREGATE || value->kind == EXPR_CONDITIONAL;
}

static bool is_same_suffix(const Path *left, const Path *right) {
    return left->length == right->length && left->except == right->except &&
           left->is_sliding == right->is_sliding &&
           !memcmp(left->selectors, right->selectors, left->length * sizeof(Selector));
}

static uint32_t part_number(PathVector *parts, Path suffix) {
    if (parts->count >= MOST_PARTS_APART)
        suffix = WHOLE_PATH;
    for (uint32_t i = 0; i < parts->count; i++)
        if (is_same_suffix(&parts->items[i], &suffix))
            return i;
    PUSH(parts, suffix);
    return parts->count - 1;
}

static int compare_parts(const void *left, const void *right) {
    const Written *a = left, *b = right;
    return (a->part > b->part) - (a->part < b->part);
}

/* Sorts the cells of the target by the part of the value that each receives. */
static void find_written(Finder *finder, const Assignment *assignment) {
    Places *places = finder->collector.places;
    MatchVector *matches = &finder->collector.matches;
    finder->targets.count = finder->parts.count = finder->written.count = 0;
    place_paths(places, assignment->target, WHOLE_PATH, &finder->targets);
    FOR_EACH (const Path, path, finder->targets) {
        matches->count = 0;
        if (path->root == NONE)
            PUSH(matches, (Match){stray_writes_cell(places), false, false});
        else
            match_cells(places, path, matches);
        FOR_EACH (const Match, match, *matches) {
            Path suffix =
                has_parts(assignment->value) ? match_suffix(places, path, *match) : WHOLE_PATH;
            if (finder->targets.count > 1)
                suffix.except = NONE;
            PUSH(&finder->written, (Written){path, *match, part_number(&finder->parts, suffix)});
        }
    }
    if (finder->parts.count > 1)
        qsort(finder->written.items, finder->written.count, sizeof(Written), compare_parts);
    /* A write through an access value that designates nothing still has operands. */
    if (!finder->parts.count)
        part_number(&finder->parts, WHOLE_PATH);
}

static void add_assignment(Finder *finder, StepId step, uint32_t position) {
    Collector *collector = &finder->collector;
    const Assignment *assignment =
        &step_at(collector->places->program, step)->assignments.items[position];
    find_written(finder, assignment);
    for (uint32_t part = 0, next = 0; part < finder->parts.count; part++) {
        for (; next < finder->written.count && finder->written.items[next].part == part; next++)
            collect_define(collector, finder->written.items[next].path,
                           finder->written.items[next].match, assignment->is_partial);
        value_reads(collector->places, assignment->value, finder->parts.items[part],
                    &collector->paths);
        address_reads(collector->places, assignment->target, &collector->paths);
        collect_uses(collector, &collector->uses);
        finish_transfer(
            collector, (Transfer){.step = step, .kind = TRANSFER_ASSIGNMENT, .position = position});
    }
}

static void read_value(Collector *collector, const Expr *value) {
    if (value)
        value_reads(collector->places, value, WHOLE_PATH, &collector->paths);
}

/* A check may test any value of the step, and any index or access value on the way to a place. */
static void read_checked(Collector *collector, const Step *step) {
    FOR_EACH (const Assignment, assignment, step->assignments) {
        read_value(collector, assignment->value);
        address_reads(collector->places, assignment->target, &collector->paths);
    }
    if (step->kind == STEP_ACCEPT || step->kind == STEP_ACCEPT_END)
        return;
    FOR_EACH (const Parameter, parameter, step->parameters) {
        if (is_place(parameter->expr) && (parameter->by_reference || parameter->mode == MODE_OUT))
            address_reads(collector->places, parameter->expr, &collector->paths);
        else
            read_value(collector, parameter->expr);
    }
}

static void finish_reading(Collector *collector, StepId step, TransferKind kind) {
    collect_uses(collector, &collector->uses);
    if (collector->uses.count)
        finish_transfer(collector, (Transfer){.step = step, .kind = kind});
}

static void add_step(Finder *finder, StepId id, const Exceptions *exceptions) {
    Collector *collector = &finder->collector;
    const Step *step = step_at(collector->places->program, id);
    bool addresses_partner = step->kind == STEP_CALL || step->kind == STEP_ENTRY_CALL ||
                             step->kind == STEP_CREATE || step->kind == STEP_ABORT;
    read_value(collector, step->index);
    read_value(collector, addresses_partner ? step->operand : NULL);
    finish_reading(collector, id, TRANSFER_PARTNER);

    read_value(collector, addresses_partner ? NULL : step->operand);
    FOR_EACH (const Successor, successor, step->successors)
        read_value(collector, successor->condition);
    if (exceptions->reasons[id] & RAISES_BY_CHECK || step->flags & STEP_UNKNOWN_CODE)
        read_checked(collector, step);
    finish_reading(collector, id, TRANSFER_DECISION);

    for (uint32_t i = 0; i < step->assignments.count; i++)
        add_assignment(finder, id, i);
}

static void finder_free(Finder *finder) {
    collector_free(&finder->collector);
    VECTOR_FREE(&finder->targets);
    VECTOR_FREE(&finder->parts);
    VECTOR_FREE(&finder->written);
}

Transfers find_transfers(Places *places, const CallGraph *calls, const Exceptions *exceptions) {
    enum { USUAL_TRANSFERS = 4, USUAL_CELLS = 8 };
    uint32_t cells = places->places.count, steps = places->program->steps.count;
    Transfers transfers = {.is_dereferenced = bitset_new(cells),
                           .is_touched = bitset_new(cells),
                           .is_written = bitset_new(cells)};
    VECTOR_RESERVE(&transfers.list, (size_t)steps * USUAL_TRANSFERS);
    VECTOR_RESERVE(&transfers.cells, (size_t)steps * USUAL_CELLS);
    Finder finder = {.collector = {.places = places,
                                   .transfers = &transfers,
                                   .is_dereferenced = transfers.is_dereferenced}};
    for (StepId id = 0; id < steps; id++)
        add_step(&finder, id, exceptions);
    bind_parameters(&finder.collector, calls);
    finder_free(&finder);
    return transfers;
}

void add_body_transfers(Transfers *transfers, Places *places, const CallGraph *calls,
                        const Exceptions *exceptions, BodyId body, uint64_t *is_dereferenced) {
    Finder finder = {.collector = {.places = places, .transfers = transfers}};
    finder.collector.is_dereferenced = is_dereferenced;
    FOR_EACH_STEP (id, body_at(places->program, body)) {
        add_step(&finder, id, exceptions);
        bind_step(&finder.collector, calls, id);
    }
    finder_free(&finder);
}

void retire_transfer(Transfers *transfers, uint32_t id) {
    transfers->list.items[id] = (Transfer){.step = NONE, .vertex = NONE};
}

void transfers_free(Transfers *transfers) {
    VECTOR_FREE(&transfers->list);
    VECTOR_FREE(&transfers->cells);
    free(transfers->is_dereferenced);
    free(transfers->is_touched);
    free(transfers->is_written);
}

void cells_read_by(Places *places, const Expr *value, IdVector *cells) {
    Collector collector = {.places = places};
    read_value(&collector, value);
    collect_uses(&collector, cells);
    collector_free(&collector);
}
