/* Gathers what the steps show by the text that they come from. */
#include "export/ada/specialize/round.h"

#include "base/bitset.h"

#include <string.h>

/* ---- Names ---- */

bool is_spelled(const Round *round, Symbol symbol, const char *word) {
    return strcmp(symbol_text(round->subject.symbols, symbol), word) == 0;
}

bool is_defining_name(const Node *node) {
    return node->kind <= NODE_SELECTED && node->entity &&
           declaration_key(node->span) == declaration_key(node->entity->span) &&
           node->span.end == node->entity->span.end;
}

static uint32_t count_in(const Map *counts, uint64_t key) {
    uint32_t count = map_get(counts, key);
    return count == NONE ? 0 : count;
}

uint32_t declarations_named(const Round *round, Symbol name) {
    return count_in(&round->declared, pair_key(false, name));
}

uint32_t literals_named(const Round *round, Symbol name) {
    return count_in(&round->declared, pair_key(true, name));
}

uint32_t predefined_named(const Round *round, Symbol name) {
    return count_in(&round->predefined, pair_key(false, name));
}

static bool count_name(Node *node, void *counts) {
    if (is_defining_name(node)) {
        uint64_t key = pair_key(node->entity->kind == ENTITY_LITERAL, node->entity->name);
        map_put(counts, key, count_in(counts, key) + 1);
    }
    return true;
}

/* ---- Doubts ---- */

static const char *const volatile_aspects[] = {"volatile", "volatile_components",
                                               "volatile_full_access", "unchecked_union"};

static bool may_be_volatile(const Round *round, const Entity *object, const Type *type,
                            uint32_t depth) {
    const Resolution *names = round->subject.names;
    for (size_t i = 0; i < COUNT_OF(volatile_aspects); i++)
        if ((object && object->aspects && aspect_of(names, object, volatile_aspects[i])) ||
            (type && type_aspect(names, type, volatile_aspects[i])))
            return true;
    if (!type || depth > MAX_TYPE_DEPTH)
        return type;
    if (type_kind(type) == TYPE_ARRAY)
        return may_be_volatile(round, NULL, type->base->element, depth + 1);
    for (uint32_t i = 0; type_kind(type) == TYPE_RECORD && i < type->base->components.count; i++) {
        const Entity *component = type->base->components.items[i];
        if (may_be_volatile(round, component, component->type, depth + 1))
            return true;
    }
    return false;
}

/* An atomic object is volatile too, but is what tasks share; the hardware's have an address. */
bool is_volatile(const Round *round, const Entity *object) {
    return may_be_volatile(round, object, object->type, 0);
}

static bool find_doubts(Node *node, void *context) {
    Round *round = context;
    if (is_defining_name(node) && node->entity->kind <= ENTITY_PARAMETER &&
        is_volatile(round, node->entity))
        map_add(&round->doubts.volatiles, declaration_key(node->span));
    if (node->kind >= NODE_SUBPROGRAM_BODY && node->kind <= NODE_PROTECTED_BODY &&
        has_flag(node, FLAG_SEPARATE) && node->entity)
        round->doubts.is_hidden |= !body_of(round->subject.names, node->entity);
    return true;
}

/* ---- Steps ---- */

static void note_impacts(Round *round, const Program *program) {
    for (StepId id = 0; id < program->steps.count; id++) {
        Span origin = program->steps.items[id].origin;
        uint32_t impact = round->knowledge.impacts[id];
        if (origin.file == NONE)
            continue;
        uint32_t old = map_get(&round->impacts, declaration_key(origin));
        if (old == NONE || old < impact)
            map_put(&round->impacts, declaration_key(origin), impact);
        PieceId inner = piece_around(&round->pieces, origin);
        for (PieceId at = inner; at != NONE && bitset_add(round->has_steps, at);)
            at = round_piece(round, at)->parent;
        for (PieceId at = impact ? inner : NONE; at != NONE && bitset_add(round->is_reached, at);)
            at = round_piece(round, at)->parent;
    }
}

/* The last branch of a statement decides; those before it belong to its operands. */
static void note_ways(Round *round, const Program *program) {
    uint64_t *is_done = bitset_new(program->statements.count);
    for (StepId id = program->steps.count; id--;) {
        const Step *step = &program->steps.items[id];
        if (step->kind != STEP_BRANCH || step->statement == NONE ||
            step->flags & STEP_BOUNDED_LOOP || !bitset_add(is_done, step->statement))
            continue;
        uint64_t key = declaration_key(program->statements.items[step->statement].span);
        uint32_t old = map_get(&round->ways, key), way = round->knowledge.ways[id];
        if (way != NONE)
            map_put(&round->ways, key, old == NONE || old == way ? way : SEVERAL_WAYS);
    }
    free(is_done);
}

void round_learn(Round *round, const Program *program) {
    for (uint32_t i = 0; i < round->units.count; i++)
        tree_walk(round->units.items[i]->tree, find_doubts, round);
    round->is_library = program->is_library;
    round->knowledge = find_knowledge(program, &round->doubts);
    round->has_steps = bitset_new(round->pieces.list.count);
    round->is_reached = bitset_new(round->pieces.list.count);
    note_impacts(round, program);
    note_ways(round, program);
}

Impact impact_of(const Round *round, Span statement) {
    uint32_t impact = map_get(&round->impacts, declaration_key(statement));
    return impact == NONE ? IMPACT_OTHER : (Impact)impact;
}

uint32_t decided_way(const Round *round, Span statement) {
    uint32_t way = map_get(&round->ways, declaration_key(statement));
    return way < SEVERAL_WAYS && impact_of(round, statement) == IMPACT_NONE ? way : NONE;
}

/* ---- Pieces ---- */

bool is_in_generic(const Round *round, PieceId id) {
    for (; id != NONE; id = round_piece(round, id)->parent) {
        const Node *name = declared_name(round_piece(round, id)->node);
        for (const Entity *entity = name ? name->entity : NULL; entity; entity = entity->scope)
            if (entity->is_generic)
                return true;
    }
    return false;
}

bool is_known_text(const Round *round, PieceId id) {
    return !(round->is_library || round->doubts.is_hidden) || !is_in_generic(round, id);
}

Round begin_round(Subject subject, Editor *editor) {
    Round round = {.subject = subject,
                   .units = source_units(subject.library, subject.names, subject.symbols),
                   .editor = editor};
    round.pieces = find_pieces(&round.units);
    for (uint32_t i = 0; i < round.units.count; i++)
        tree_walk(round.units.items[i]->tree, count_name, &round.declared);
    UnitList all = program_units(subject.names);
    for (uint32_t i = 0; i < all.count; i++)
        if (all.items[i]->origin == ORIGIN_PREDEFINED)
            tree_walk(all.items[i]->tree, count_name, &round.predefined);
    return round;
}

void end_round(Round *round) {
    VECTOR_FREE(&round->units);
    pieces_free(&round->pieces);
    arena_free(&round->arena);
    map_free(&round->declared);
    map_free(&round->predefined);
    map_free(&round->doubts.volatiles);
    knowledge_free(&round->knowledge);
    map_free(&round->impacts);
    map_free(&round->ways);
    free(round->has_steps);
    free(round->is_reached);
}
