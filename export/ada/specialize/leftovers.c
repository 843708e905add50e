/* Finds what is still needed, from the statements that have an impact. A piece that stays keeps
 * what the language requires with it, and the assignments to the variables that it names. So a
 * variable that only feeds itself goes, with the conditions that only guard its assignments. */
#include "export/ada/specialize/passes.h"

#include "base/bitset.h"
#include "export/ada/legality.h"

typedef struct {
    Round *round;
    Thoroughness thoroughness;
    Legality legality;
    uint64_t *is_tied;   /* another piece brings it along */
    Relation essentials; /* from a subprogram or unit to the pieces that stay if it does */
    /* From a variable's `declaration_key`, and from its symbol, to one of its assignments; each
     * leads to the next. */
    Map stores, named_stores;
    PieceId *next_store, *next_named_store;
    uint64_t *is_kept;
    IdVector wanted;
    const Node *present;
} Sweeper;

/* ---- Declarations ---- */

static bool is_subprogram(const Node *node) {
    return (node->kind >= NODE_SUBPROGRAM_DECLARATION && node->kind <= NODE_SUBPROGRAM_RENAMING) ||
           node->kind == NODE_SUBPROGRAM_BODY;
}

/* Nothing happens when an object of it goes. */
static bool is_plain_type(const Type *type, uint32_t depth) {
    if (!type || depth > MAX_TYPE_DEPTH || type_kind(type) < TYPE_ENUMERATION ||
        type_kind(type) >= TYPE_TASK || type->base->is_tagged || type->base->is_limited)
        return false;
    for (uint32_t i = 0; i < type->base->components.count; i++)
        if (!is_plain_type(type->base->components.items[i]->type, depth + 1))
            return false;
    return type_kind(type) != TYPE_ARRAY || is_plain_type(type->base->element, depth + 1);
}

/* Code that we do not see may name it. */
static bool is_offered(const Sweeper *sweeper, PieceId id) {
    const Round *round = sweeper->round;
    if (round->doubts.is_hidden)
        return true;
    for (id = round_piece(round, id)->parent; id != NONE; id = round_piece(round, id)->parent) {
        const Piece *outer = round_piece(round, id);
        const Node *node = piece_subject(outer);
        if (node->kind != NODE_PACKAGE_DECLARATION)
            return false;
        if (outer->parent == NONE)
            return round->is_library;
    }
    return false;
}

static bool is_plain_object(const Sweeper *sweeper, PieceId id) {
    const Node *node = round_piece(sweeper->round, id)->node;
    if (node->kind != NODE_OBJECT_DECLARATION || is_offered(sweeper, id))
        return false;
    FOR_EACH_NODE (name, node->object.names)
        if (!name->entity || name->entity->aspects || !is_plain_type(name->entity->type, 0) ||
            is_volatile(sweeper->round, name->entity))
            return false;
    return true;
}

static bool is_spare_subprogram(const Sweeper *sweeper, PieceId id) {
    const Round *round = sweeper->round;
    const Node *node = piece_subject(round_piece(round, id));
    return node->entity && !is_offered(sweeper, id) && !bitset_has(round->is_reached, id) &&
           !aspect_of(round->subject.names, node->entity, "export");
}

/* ---- Statements ---- */

typedef struct {
    const Round *round;
    bool is_found;
} Search;

static bool find_device(Node *node, void *context) {
    Search *search = context;
    const Entity *object = node->reading == READ_OBJECT ? node->entity : NULL;
    search->is_found |=
        object && (is_volatile(search->round, object) ||
                   (object->aspects && aspect_of(search->round->subject.names, object, "address")));
    return true;
}

/* Reading a device is an effect. */
static bool is_within_impact(const Sweeper *sweeper, Span statement, Node *operands, Impact most) {
    Impact impact = impact_of(sweeper->round, statement);
    Search search = {sweeper->round, false};
    if (impact == IMPACT_UNREACHED || impact > most)
        return false;
    tree_walk(operands, find_device, &search);
    return !search.is_found;
}

static const Entity *assigned_variable(const Node *target) {
    while (target->reading == READ_COMPONENT || target->reading == READ_INDEX ||
           target->reading == READ_SLICE) {
        target = target->kind == NODE_APPLY ? target->apply.prefix : target->selected.prefix;
        if (!target->type || type_kind(target->type) == TYPE_ACCESS)
            return NULL;
    }
    return target->reading == READ_OBJECT && target->entity->kind == ENTITY_VARIABLE
               ? target->entity
               : NULL;
}

/* If so, it is noted to stay with its variable. */
static bool is_spare_assignment(Sweeper *sweeper, PieceId id) {
    Node *node = round_piece(sweeper->round, id)->node;
    const Entity *variable = assigned_variable(node->assignment.target);
    PieceId declaration = variable ? piece_around(&sweeper->round->pieces, variable->span) : NONE;
    if (declaration == NONE || !is_plain_object(sweeper, declaration) ||
        !is_within_impact(sweeper, node->span, node, IMPACT_STORE))
        return false;
    if (impact_of(sweeper->round, node->span) == IMPACT_STORE) {
        sweeper->next_store[id] = map_get(&sweeper->stores, declaration_key(variable->span));
        map_put(&sweeper->stores, declaration_key(variable->span), id);
        sweeper->next_named_store[id] = map_get(&sweeper->named_stores, variable->name);
        map_put(&sweeper->named_stores, variable->name, id);
    }
    return true;
}

static bool is_spare_arm(const Sweeper *sweeper, const Node *arm) {
    return !arm->branch.condition ||
           is_within_impact(sweeper, header_span(arm), arm->branch.condition, IMPACT_NONE);
}

/* A compound statement that is spare still stays if anything in it does. */
static bool is_spare_code(Sweeper *sweeper, PieceId id) {
    const Round *round = sweeper->round;
    Node *node = round_piece(round, id)->node;
    switch (node->kind) {
    case NODE_OBJECT_DECLARATION:
        return is_plain_object(sweeper, id) &&
               (bitset_has(round->has_steps, id)
                    ? is_within_impact(sweeper, node->span, node, IMPACT_NONE)
                    : !node->object.value &&
                          bitset_has(round->is_reached, round_piece(round, id)->parent));
    case NODE_LABEL:
    case NODE_NULL_STATEMENT:
        return true;
    case NODE_ASSIGNMENT:
        return is_spare_assignment(sweeper, id);
    case NODE_CALL_STATEMENT:
        return is_within_impact(sweeper, node->span, node, IMPACT_NONE);
    case NODE_IF_STATEMENT:
        return is_spare_arm(sweeper, node->conditional.branches);
    case NODE_BRANCH:
        return is_spare_arm(sweeper, node);
    case NODE_CASE_STATEMENT:
        return is_within_impact(sweeper, node->span, node->cases.selector, IMPACT_NONE);
    case NODE_LOOP_STATEMENT:
        return node->loop.scheme && node->loop.scheme->kind == NODE_ITERATOR &&
               is_within_impact(sweeper, node->loop.scheme->span, node->loop.scheme, IMPACT_NONE);
    case NODE_BLOCK_STATEMENT:
        return !node->block.handled->handled.handlers;
    default:
        return false;
    }
}

static bool is_spare(Sweeper *sweeper, PieceId id) {
    const Piece *piece = round_piece(sweeper->round, id);
    if (piece->parent == NONE)
        return piece->node->unit.parent;
    if (is_subprogram(piece_subject(piece)))
        return is_spare_subprogram(sweeper, id);
    if (piece->node->kind >= NODE_PRAGMA && piece->node->kind <= NODE_RECORD_REPRESENTATION)
        return bitset_has(sweeper->is_tied, id);
    return sweeper->thoroughness == DROP_ALL && is_known_text(sweeper->round, id) &&
           is_spare_code(sweeper, id);
}

/* ---- The closure ---- */

static void find_essentials(Sweeper *sweeper) {
    const Round *round = sweeper->round;
    uint32_t count = round->pieces.list.count;
    for (PieceId id = 0; id < count; id++)
        FOR_EACH_ID (companion, related(&sweeper->legality.companions, id))
            bitset_add(sweeper->is_tied, companion);
    PairVector pairs = {0};
    for (PieceId id = 0; id < count; id++) {
        if (is_spare(sweeper, id))
            continue;
        PieceId outer = round_piece(round, id)->parent;
        while (outer != NONE && round_piece(round, outer)->parent != NONE &&
               !is_subprogram(round_piece(round, outer)->node))
            outer = round_piece(round, outer)->parent;
        if (outer == NONE)
            PUSH(&sweeper->wanted, id);
        else
            PUSH(&pairs, (Pair){outer, id});
    }
    sweeper->essentials = relation_take(count, &pairs);
}

static void want_stores(Sweeper *sweeper, Map *stores, uint64_t key, const PieceId *next) {
    PieceId first = map_get(stores, key);
    for (PieceId id = first; id != NONE; id = next[id])
        PUSH(&sweeper->wanted, id);
    if (first != NONE)
        map_put(stores, key, NONE);
}

/* Many aspects and pragmas hold names that nothing resolves. */
static bool want_named_stores(Node *node, void *context) {
    Sweeper *sweeper = context;
    if (node != sweeper->present && piece_of(&sweeper->round->pieces, node) != NONE)
        return false;
    if (node->kind != NODE_IDENTIFIER || is_defining_name(node))
        return true;
    if (node->entity && node->reading != READ_UNKNOWN)
        want_stores(sweeper, &sweeper->stores, declaration_key(node->entity->span),
                    sweeper->next_store);
    else
        want_stores(sweeper, &sweeper->named_stores, node->symbol, sweeper->next_named_store);
    return true;
}

static void keep_wanted(Sweeper *sweeper) {
    while (sweeper->wanted.count) {
        PieceId id = POP(&sweeper->wanted);
        if (!bitset_add(sweeper->is_kept, id))
            continue;
        Node *node = round_piece(sweeper->round, id)->node;
        required_pieces(&sweeper->legality, id, &sweeper->wanted);
        ids_append(&sweeper->wanted, related(&sweeper->essentials, id));
        sweeper->present = node;
        tree_walk(node, want_named_stores, sweeper);
    }
}

void drop_leftovers(Round *round, Thoroughness thoroughness) {
    uint32_t count = round->pieces.list.count;
    Sweeper sweeper = {.round = round,
                       .thoroughness = thoroughness,
                       .legality = legality_of(&round->pieces, round->subject.symbols),
                       .is_tied = bitset_new(count),
                       .next_store = allocate_ids(count),
                       .next_named_store = allocate_ids(count),
                       .is_kept = bitset_new(count)};
    find_essentials(&sweeper);
    keep_wanted(&sweeper);
    pieces_for_bodies(&sweeper.legality, sweeper.is_kept, &sweeper.wanted);
    keep_wanted(&sweeper);
    delete_other_pieces(&round->pieces, sweeper.is_kept, round->editor);

    legality_free(&sweeper.legality);
    relation_free(&sweeper.essentials);
    map_free(&sweeper.stores);
    map_free(&sweeper.named_stores);
    free(sweeper.is_tied);
    free(sweeper.next_store);
    free(sweeper.next_named_store);
    free(sweeper.is_kept);
    VECTOR_FREE(&sweeper.wanted);
}
