/* The lists of meanings of operands, and the choice among them. */
#include "parser/names/operand.h"

enum { SCRATCH_LIMIT = 1 << 18 };

void tidy_scratch(Resolution *r) {
    if (r->scratch.total > SCRATCH_LIMIT && !r->open_declare_expressions)
        arena_free(&r->scratch);
}

Operand *new_operand(Resolution *r, Node *node) {
    Operand *operand = ARENA_NEW(&r->scratch, Operand);
    operand->node = node;
    return operand;
}

Meaning *add_meaning(Resolution *r, Operand *operand, Meaning meaning) {
    Meaning *added = ARENA_NEW(&r->scratch, Meaning);
    *added = meaning;
    added->next = NULL;
    *(operand->last ? &operand->last->next : &operand->meanings) = added;
    return operand->last = added;
}

/* No context can tell two values of one type apart, so only the better is kept. Otherwise the
 * meanings of X.F.F.F would multiply. */
static void add_distinct(Resolution *r, Operand *operand, Meaning meaning) {
    if (meaning.from)
        FOR_EACH_MEANING(other, operand)
    if (is_value(other) && type_kind(other->type) == type_kind(meaning.type) &&
        is_same_type(other->type, meaning.type)) {
        meaning.next = other->next;
        meaning.alike = meaning.cost == other->cost ? other->alike : NULL;
        if (meaning.cost < other->cost)
            *other = meaning;
        else if (meaning.cost == other->cost && r->counts.missing_units)
            other->alike = arena_copy(&r->scratch, &meaning, sizeof meaning);
        return;
    }
    add_meaning(r, operand, meaning);
}

void add_value(Resolution *r, Operand *operand, Meaning meaning) {
    Entity *reference = meaning.type->base->reference;
    if (!reference || type_kind(reference->type) != TYPE_ACCESS) {
        add_distinct(r, operand, meaning);
        return;
    }
    /* Where any type will do, the result of a call stands for what it refers to. */
    bool is_call = meaning.reading == READ_CALL;
    Meaning referred = meaning;
    referred.reference = reference;
    referred.type = reference->type->base->element;
    add_distinct(r, operand, is_call ? referred : meaning);
    add_distinct(r, operand, is_call ? meaning : referred);
}

void give_up(Resolution *r, Operand *operand, Span span, const char *problem) {
    if (operand->meanings)
        return;
    if (problem)
        warn_unresolved(r, span, problem);
    add_meaning(r, operand, (Meaning){.reading = READ_UNKNOWN, .type = r->standard.unknown});
}

bool has_unknown_type(const Resolution *r, const Operand *operand) {
    const Type *type = operand->meanings->type;
    return type && type != r->standard.any && type_kind(type) == TYPE_UNKNOWN;
}

/* The operators of the root types are preferred only where no specific type is expected
 * (RM 8.6(29)). */
static bool is_converted_root(const Meaning *meaning, const Type *expected) {
    return meaning->reading == READ_OPERATOR && meaning->type->base->is_universal && expected &&
           !is_wildcard(expected);
}

Meaning *best_meaning(const Resolution *r, const Operand *operand, const Type *expected,
                      int *cost) {
    Meaning *best = NULL;
    int lowest = 0, best_cost = NO_FIT;
    FOR_EACH_MEANING(meaning, operand) {
        bool is_candidate = is_value(meaning) || (operand->is_range && meaning->type);
        int own = is_candidate ? fit(r, expected, meaning->type) : NO_FIT;
        if (own == NO_FIT)
            continue;
        own += meaning->cost;
        int rank = own + (is_converted_root(meaning, expected) ? COST_PREDEFINED : 0);
        if (!best || rank < lowest) {
            best = meaning;
            lowest = rank;
            best_cost = own;
        }
    }
    if (cost)
        *cost = best_cost;
    return best;
}

Meaning *meaning_read_as(const Operand *operand, Reading reading) {
    FOR_EACH_MEANING(meaning, operand)
    if (meaning->reading == reading)
        return meaning;
    return NULL;
}

const Entity *generic_choice(const Resolution *r, Span name) {
    if (!r->place.instance || name.begin == name.end)
        return NULL;
    return map_get_pointer(&r->choices, position_key(name));
}

void record_choice(Resolution *r, Span name, Entity *entity) {
    if (!r->place.in_generic || r->place.instance || name.begin == name.end)
        return;
    map_put_pointer(&r->choices, position_key(name), entity);
    PUSH(&r->choice_list, (Choice){name, entity});
}

/* An operation of a formal type's ancestor may be overridden by the actual type. */
static bool stems_from(const Entity *entity, const Entity *choice) {
    while (entity && !is_same_declaration(entity, choice))
        entity = entity->is_inherited ? entity->alias : entity->overridden;
    return entity != NULL;
}

void keep_generic_choice(Resolution *r, Span name) {
    const Entity *choice = r->found.count ? generic_choice(r, name) : NULL;
    if (!choice)
        return;
    uint32_t kept = 0;
    if (choice != r->standard.package)
        FOR_EACH (Entity *, entity, r->found)
            if (stems_from(*entity, choice))
                r->found.items[kept++] = *entity;
    if (kept || choice == r->standard.package)
        r->found.count = kept;
}
