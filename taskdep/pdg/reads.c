/* Walks an expression towards its roots, restating the suffix at each selection. */
#include "taskdep/pdg/reads.h"

#include "base/bitset.h"

#include <string.h>

static Path blurred_path(void) {
    Path path = WHOLE_PATH;
    path.is_vague = path.is_blurred = true;
    return path;
}

/* A path that grows too long loses its tail. */
static Path join_paths(Path prefix, const Path *suffix) {
    if (prefix.is_blurred)
        return prefix;
    uint8_t room = LONGEST_PATH - prefix.length, taken = suffix->length;
    prefix.is_blurred = suffix->is_blurred || taken > room;
    if (taken > room)
        taken = room;
    memcpy(prefix.selectors + prefix.length, suffix->selectors, taken * sizeof(Selector));
    prefix.length += taken;
    prefix.except = suffix->except;
    prefix.is_vague |= suffix->is_vague;
    prefix.is_sliding = suffix->is_sliding;
    return prefix;
}

/* Restates a part of a selection as a part of its prefix. */
static Path suffix_in_prefix(Places *places, const Expr *selection, const Path *suffix) {
    if (selection->kind == EXPR_SLICE)
        return slide_path(*suffix);
    if (selection->kind == EXPR_PART)
        return blurred_path();
    Path step = WHOLE_PATH;
    step.length = 1;
    if (selection->kind == EXPR_COMPONENT)
        step.selectors[0] = selection->id;
    else
        step.selectors[0] =
            selection->is_static ? static_index(places, selection->value) : ANY_ELEMENT;
    return join_paths(step, suffix);
}

void place_paths(Places *places, const Expr *place, Path suffix, PathVector *paths) {
    for (; is_selection(place); place = place->operands[0])
        suffix = suffix_in_prefix(places, place, &suffix);
    if (place->kind == EXPR_VARIABLE) {
        suffix.root = place->id;
        suffix.is_vague |= places->program->variables.items[place->id].kind == VARIABLE_HEAP;
        PUSH(paths, suffix);
        return;
    }
    if (!is_place(place))
        return;
    if (place->kind == EXPR_REACHABLE)
        suffix = blurred_path();
    IdList targets = dereference_targets(places->pointers, place);
    FOR_EACH_ID (target, targets) {
        Path path;
        if (!location_path(places->pointers->solver, target, &path))
            continue;
        /* Where escaped memory is one, its heap objects need no cells of their own. */
        if (path.root != NONE && variable_escapes(places->pointers->solver, path.root) &&
            places->program->variables.items[path.root].kind == VARIABLE_HEAP)
            location_path(places->pointers->solver, ESCAPED_MEMORY, &path);
        path.is_vague =
            targets.count > 1 || path.root == NONE || !bitset_has(places->is_single, path.root);
        PUSH(paths, join_paths(path, &suffix));
    }
}

static void operand_reads(Places *places, const Expr *expr, uint32_t first, PathVector *paths) {
    for (uint32_t i = first; i < expr->count; i++)
        value_reads(places, expr->operands[i], WHOLE_PATH, paths);
}

void address_reads(Places *places, const Expr *place, PathVector *paths) {
    for (; is_selection(place); place = place->operands[0])
        operand_reads(places, place, 1, paths);
    if (place->kind != EXPR_VARIABLE && is_place(place))
        operand_reads(places, place, 0, paths);
}

static bool has_static_item(Places *places, const Expr *aggregate, Selector selector) {
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *item = aggregate->operands[i];
        if (item->kind == EXPR_ITEM && item->is_static &&
            static_index(places, item->value) == selector)
            return true;
    }
    return false;
}

static bool supplies(Places *places, const Expr *aggregate, const Expr *part, Selector selector) {
    if (part->kind == EXPR_FIELD)
        return part->id == selector;
    if (!is_element(selector) || selector == ANY_ELEMENT)
        return selector == ANY_ELEMENT;
    return part->is_static ? static_index(places, part->value) == selector
                           : !has_static_item(places, aggregate, selector);
}

static void aggregate_reads(Places *places, const Expr *aggregate, const Path *suffix,
                            PathVector *paths) {
    Path rest = *suffix;
    if (rest.length)
        memmove(rest.selectors, rest.selectors + 1, --rest.length * sizeof(Selector));
    for (uint32_t i = 0; i < aggregate->count; i++) {
        const Expr *part = aggregate->operands[i];
        if (part->kind != EXPR_FIELD && part->kind != EXPR_ITEM)
            value_reads(places, part, WHOLE_PATH, paths);
        else if (suffix->length && supplies(places, aggregate, part, suffix->selectors[0]))
            value_reads(places, part->operands[0], rest, paths);
        else if (!suffix->length && (suffix->except == NONE || part->kind == EXPR_ITEM ||
                                     place_child(places, suffix->except, part->id) == NONE))
            value_reads(places, part->operands[0], WHOLE_PATH, paths);
    }
}

static void push_cell(PathVector *paths, PlaceId cell) {
    Path path = WHOLE_PATH;
    path.root = cell;
    PUSH(paths, path);
}

static void life_reads(Places *places, const Expr *task, PathVector *paths) {
    IdVector bodies = {0};
    task_bodies_of(places->pointers, places->program, task, &bodies);
    FOR_EACH_ID (body, ids_view(&bodies))
        push_cell(paths, life_cell(places, body));
    VECTOR_FREE(&bodies);
}

void value_reads(Places *places, const Expr *value, Path suffix, PathVector *paths) {
    for (; is_selection(value); value = value->operands[0]) {
        operand_reads(places, value, 1, paths);
        suffix = suffix_in_prefix(places, value, &suffix);
    }
    switch (value->kind) {
    case EXPR_ADDRESS:
        address_reads(places, value->operands[0], paths);
        return;
    case EXPR_AGGREGATE:
        aggregate_reads(places, value, &suffix, paths);
        return;
    case EXPR_CONDITIONAL:
        value_reads(places, value->operands[0], WHOLE_PATH, paths);
        value_reads(places, value->operands[1], suffix, paths);
        value_reads(places, value->operands[2], suffix, paths);
        return;
    case EXPR_COUNT:
        if (value->id != NONE)
            push_cell(paths, queue_cell(places, value->id));
        break;
    case EXPR_TERMINATED:
    case EXPR_CALLABLE:
        life_reads(places, value->operands[0], paths);
        break;
    default:
        place_paths(places, value, suffix, paths);
    }
    operand_reads(places, value, 0, paths);
}
