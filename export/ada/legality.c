/* A name leads to the piece that holds its first declaration. The ties that no name makes are
 * found beforehand, in one pass over the pieces. */
#include "export/ada/legality.h"

#include "base/bitset.h"

#include <string.h>

static const Piece *piece_at(const Legality *legality, PieceId id) {
    return &legality->pieces->list.items[id];
}

static bool is_one_of(const Legality *legality, Symbol symbol, const char *words) {
    const char *word = symbol_text(legality->symbols, symbol);
    size_t length = strlen(word);
    for (const char *at = words; length && (at = strstr(at, word)); at += length)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

static PieceId declaring_piece(const Legality *legality, const Entity *entity) {
    return entity ? piece_around(legality->pieces, entity->span) : NONE;
}

static IdList homonyms_of(const Legality *legality, const Node *name) {
    bool is_word = name->kind == NODE_IDENTIFIER || name->kind == NODE_OPERATOR_SYMBOL ||
                   name->kind == NODE_STRING_LITERAL || name->kind == NODE_SELECTED;
    return is_word && name->symbol ? related(&legality->homonyms, name->symbol) : (IdList){0};
}

/* ---- Companions ---- */

typedef struct {
    const Legality *legality;
    PairVector pairs;
} Ties;

static void tie(Ties *ties, PieceId piece, PieceId companion) {
    if (piece != NONE && companion != NONE && piece != companion)
        PUSH(&ties->pairs, (Pair){piece, companion});
}

/* Assertions, which run, stay only if their steps do. */
static const char assertions[] =
    "assert assert_and_cut assume check debug loop_invariant loop_variant";
static const char contracts[] = "pre post precondition postcondition pre_class post_class "
                                "contract_cases test_case depends global volatile_function";
static const char settings[] = "priority interrupt_priority cpu relative_deadline";

static PieceId preceding_declaration(const Legality *legality, PieceId id) {
    while (id != NONE && piece_at(legality, id)->node->kind == NODE_PRAGMA)
        id = piece_at(legality, id)->previous;
    return id;
}

/* True if an argument names declarations beside the pragma; it means all of them (RM 13.1(5)). */
static bool tie_to_arguments(Ties *ties, PieceId id) {
    const Piece *pragma = piece_at(ties->legality, id);
    uint32_t before = ties->pairs.count;
    FOR_EACH_NODE (argument, pragma->node->pragma.arguments) {
        if (argument->kind != NODE_ASSOCIATION)
            continue;
        FOR_EACH_ID (subject, homonyms_of(ties->legality, argument->association.value)) {
            if (piece_at(ties->legality, subject)->parent != pragma->parent)
                continue;
            tie(ties, subject, id);
            tie(ties, id, subject);
        }
    }
    return ties->pairs.count > before;
}

static void tie_pragma(Ties *ties, PieceId id) {
    const Legality *legality = ties->legality;
    const Piece *pragma = piece_at(legality, id);
    Symbol name = pragma->node->symbol;
    if (is_one_of(legality, name, assertions))
        return;
    PieceId subject = NONE;
    if (is_one_of(legality, name, contracts))
        subject = preceding_declaration(legality, id);
    if (subject != NONE)
        tie(ties, subject, id);
    else if (is_one_of(legality, name, settings) || !tie_to_arguments(ties, id))
        tie(ties, pragma->parent, id);
}

static void tie_clause(Ties *ties, PieceId id) {
    const Piece *clause = piece_at(ties->legality, id);
    const Node *name = clause->node->clause.name;
    while (name->kind == NODE_ATTRIBUTE)
        name = name->selected.prefix;
    PieceId subject = declaring_piece(ties->legality, name->entity);
    tie(ties, subject == NONE ? clause->parent : subject, id);
}

/* RM 6.5(5): a function must have a return statement. */
static void tie_return(Ties *ties, PieceId id) {
    for (PieceId outer = id; outer != NONE; outer = piece_at(ties->legality, outer)->parent) {
        const Node *body = piece_subject(piece_at(ties->legality, outer));
        if (body->kind != NODE_SUBPROGRAM_BODY)
            continue;
        if (has_flag(body, FLAG_FUNCTION))
            tie(ties, outer, id);
        return;
    }
}

/* Dispatching, and the equality of composite types, call what no name mentions. */
static void tie_primitives(Ties *ties, PieceId id, const Type *type) {
    bool dispatches = type->base->is_tagged || type->base->interfaces.count;
    FOR_EACH (Entity *, primitive, type->base->primitives)
        if (!(*primitive)->is_inherited &&
            (dispatches || is_one_of(ties->legality, (*primitive)->name, "\"=\"")))
            tie(ties, id, declaring_piece(ties->legality, *primitive));
}

static void tie_declaration(Ties *ties, PieceId id) {
    const Node *node = piece_subject(piece_at(ties->legality, id));
    FOR_EACH_NODE (name, declared_name(node)) {
        const Entity *entity = name->entity;
        PieceId first = declaring_piece(ties->legality, entity);
        tie(ties, first, id);
        tie(ties, id, first);
        if (entity && entity->type && entity->type->base->entity == entity)
            tie_primitives(ties, id, entity->type);
    }
}

static void tie_piece(Ties *ties, PieceId id) {
    const Piece *piece = piece_at(ties->legality, id);
    tie(ties, id, piece->parent);
    switch (piece->node->kind) {
    case NODE_BRANCH:
        tie(ties, id, piece->previous);
        break;
    case NODE_USE_CLAUSE:
        tie(ties, piece->parent, id);
        break;
    case NODE_PRAGMA:
        tie_pragma(ties, id);
        break;
    case NODE_REPRESENTATION_CLAUSE:
    case NODE_AT_CLAUSE:
    case NODE_RECORD_REPRESENTATION:
        tie_clause(ties, id);
        break;
    case NODE_RETURN_STATEMENT:
    case NODE_EXTENDED_RETURN:
        tie_return(ties, id);
        break;
    default:
        tie_declaration(ties, id);
        break;
    }
}

Legality legality_of(const Pieces *pieces, const SymbolTable *symbols) {
    Legality legality = {.pieces = pieces, .symbols = symbols};
    PairVector names = {0};
    for (PieceId id = 0; id < pieces->list.count; id++)
        FOR_EACH_NODE (name, declared_name(pieces->list.items[id].node))
            PUSH(&names, (Pair){name->symbol, id});
    legality.homonyms = relation_take(symbols->entries.count + 1, &names);
    Ties ties = {.legality = &legality};
    for (PieceId id = 0; id < pieces->list.count; id++)
        tie_piece(&ties, id);
    legality.companions = relation_take(pieces->list.count, &ties.pairs);
    return legality;
}

void legality_free(Legality *legality) {
    relation_free(&legality->homonyms);
    relation_free(&legality->companions);
    map_free(&legality->named_entities);
    map_free(&legality->named_symbols);
}

/* ---- Names ---- */

typedef struct {
    Legality *legality;
    const Node *root;
    IdVector *required;
} Naming;

/* A name may also lean on an instance around the entity, on the subprogram that it inherits, and
 * on the actuals that an instance takes by default. */
static void require_entity(Naming *naming, const Entity *entity) {
    for (; entity && map_add(&naming->legality->named_entities, entity->id);
         entity = entity->alias) {
        PieceId piece = declaring_piece(naming->legality, entity);
        if (piece != NONE)
            PUSH(naming->required, piece);
        require_entity(naming, entity->scope);
        if (entity->is_inherited)
            require_entity(naming, entity->overrider);
        if (!entity->instance)
            continue;
        FOR_EACH (Entity *, formal, entity->instance->formals)
            require_entity(naming, *formal);
    }
}

static void require_homonyms(Naming *naming, const Node *name) {
    IdList homonyms = homonyms_of(naming->legality, name);
    if (homonyms.count && map_add(&naming->legality->named_symbols, name->symbol))
        ids_append(naming->required, homonyms);
}

/* Many aspects and pragmas hold names that nothing resolves. */
static bool require_unresolved(Node *node, void *context) {
    if (!node->entity)
        require_homonyms(context, node);
    return true;
}

/* Where no context gives "&" a type, it is the operator of some array type that no name shows. */
static void require_array_types(Naming *naming) {
    const Pieces *pieces = naming->legality->pieces;
    for (PieceId id = 0; !naming->legality->has_all_arrays && id < pieces->list.count; id++) {
        const Node *node = pieces->list.items[id].node;
        const Node *definition = node->kind == NODE_TYPE_DECLARATION
                                     ? node->type_declaration.definition
                                 : node->kind == NODE_OBJECT_DECLARATION ? node->object.subtype
                                                                         : NULL;
        if (definition && definition->kind == NODE_ARRAY_TYPE)
            PUSH(naming->required, id);
    }
    naming->legality->has_all_arrays = true;
}

static bool require_named(Node *node, void *context) {
    Naming *naming = context;
    if (node != naming->root && piece_of(naming->legality->pieces, node) != NONE)
        return false;
    require_entity(naming, node->entity);
    if (node->reading == READ_UNKNOWN)
        require_homonyms(naming, node);
    if (node->reading == READ_OPERATOR && node->op == OPERATOR_CONCATENATE &&
        (node->type->base->is_universal || type_kind(node->type) == TYPE_ANY_COMPOSITE))
        require_array_types(naming);
    if (node->kind == NODE_ASPECT && node->clause.value) {
        tree_walk(node->clause.value, require_unresolved, naming);
        if (is_one_of(naming->legality, node->symbol,
                      "constant_indexing variable_indexing default_iterator"))
            require_homonyms(naming, node->clause.value);
    }
    if (node->kind == NODE_PRAGMA)
        FOR_EACH_NODE (argument, node->pragma.arguments)
            tree_walk(argument, require_unresolved, naming);
    return true;
}

void required_pieces(Legality *legality, PieceId piece, IdVector *required) {
    Naming naming = {legality, piece_at(legality, piece)->node, required};
    ids_append(required, related(&legality->companions, piece));
    tree_walk(piece_at(legality, piece)->node, require_named, &naming);
}

/* ---- Library packages ---- */

/* Of a declaration in the spec that a piece of the body completes: 0 if that is optional, and
 * higher the less it brings with it. */
static int completion_rank(const Node *completion) {
    switch (completion->kind) {
    case NODE_PACKAGE_BODY:
        return 0;
    case NODE_TASK_BODY:
        return 1;
    case NODE_SUBPROGRAM_BODY:
        return has_flag(completion, FLAG_FUNCTION) ? 2 : 3;
    default:
        return 2;
    }
}

static PieceId unit_around(const Legality *legality, PieceId id) {
    while (id != NONE && piece_at(legality, id)->parent != NONE)
        id = piece_at(legality, id)->parent;
    return id;
}

static PieceId reason_for_body(const Legality *legality, PieceId spec, const uint64_t *kept) {
    PieceId best = NONE;
    int best_rank = 0;
    for (PieceId id = spec + 1;
         id < legality->pieces->list.count && piece_at(legality, id)->parent != NONE; id++) {
        const Node *name = declared_name(piece_at(legality, id)->node);
        FOR_EACH_ID (other, related(&legality->companions, id)) {
            const Node *completion = piece_subject(piece_at(legality, other));
            const Node *other_name = declared_name(completion);
            if (!name || !other_name || other_name->entity != name->entity ||
                unit_around(legality, other) == spec || !completion_rank(completion))
                continue;
            if (bitset_has(kept, id))
                return NONE;
            if (completion_rank(completion) > best_rank) {
                best = id;
                best_rank = completion_rank(completion);
            }
        }
    }
    return best;
}

void pieces_for_bodies(const Legality *legality, const uint64_t *kept, IdVector *required) {
    for (PieceId id = 0; id < legality->pieces->list.count; id++) {
        const Piece *piece = piece_at(legality, id);
        if (piece->parent != NONE || piece_subject(piece)->kind != NODE_PACKAGE_DECLARATION)
            continue;
        PieceId reason = reason_for_body(legality, id, kept);
        if (reason != NONE)
            PUSH(required, reason);
    }
}
