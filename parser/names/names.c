/* Direct names, expanded names and dereferences (RM 4.1, 4.1.3). */
#include "parser/names/operand.h"

void refer(Node *name, Entity *entity) {
    name->entity = entity;
    name->reading = entity->kind == ENTITY_UNKNOWN ? READ_UNKNOWN : READ_ENTITY;
}

void refer_expanded(Node *name, Entity *entity) {
    for (; entity; entity = entity->scope, name = name->selected.prefix) {
        refer(name, entity);
        if (name->kind != NODE_SELECTED)
            break;
        refer(name->selected.selector, entity);
    }
}

static bool needs_no_actuals(const Entity *subprogram, uint32_t given) {
    for (uint32_t i = given; i < subprogram->parameters.count; i++)
        if (!subprogram->parameters.items[i]->value)
            return false;
    return true;
}

static void add_callable(Resolution *r, Operand *operand, Meaning name) {
    Entity *entity = name.entity;
    /* An abstract subprogram that does not dispatch is as good as absent (RM 6.4(8)). */
    if (entity->is_abstract && !entity->controlling && !entity->is_formal)
        name.cost += COST_INVISIBLE;
    add_meaning(r, operand, name);
    if (entity->family || !needs_no_actuals(entity, name.reading == READ_PREFIXED_VIEW))
        return;
    name.callee = name.reading;
    name.reading = READ_CALL;
    name.type = entity->type ? entity->type : r->standard.none;
    add_value(r, operand, name);
}

void add_entity(Resolution *r, Operand *operand, Entity *entity, Reading reading, Meaning *from,
                int cost) {
    Meaning meaning = {.reading = reading, .entity = entity, .from = from, .cost = cost};
    if (is_callable(entity)) {
        /* Outside itself a generic subprogram cannot be called. */
        if (entity->is_generic && !open_scope(r, entity->region))
            add_meaning(r, operand, (Meaning){.reading = READ_ENTITY, .entity = entity});
        else
            add_callable(r, operand, meaning);
        return;
    }
    meaning.type = entity->type;
    if (entity->kind == ENTITY_UNKNOWN) {
        meaning.reading = READ_UNKNOWN;
        meaning.type = r->standard.unknown;
    } else if (is_object(entity) || entity->kind == ENTITY_LITERAL) {
        meaning.reading = is_object(entity) ? READ_OBJECT : READ_LITERAL;
        add_value(r, operand, meaning);
        return;
    } else if (entity->kind == ENTITY_TYPE) {
        meaning.reading = READ_TYPE;
        operand->is_range = true;
    }
    add_meaning(r, operand, meaning);
    if (entity->kind == ENTITY_TYPE && entity->region && open_scope(r, entity->region)) {
        meaning.reading = READ_CURRENT_INSTANCE;
        add_meaning(r, operand, meaning);
    }
}

static void count_name(Resolution *r) {
    r->counts.names += !r->place.instance && !r->place.is_predefined;
}

/* A character or an operator symbol may be one of the predefined ones, which are not entities. */
static void add_found(Resolution *r, Operand *operand, const Node *name, bool may_be_unknown) {
    keep_generic_choice(r, name->span);
    FOR_EACH (Entity *, entity, r->found)
        add_entity(r, operand, *entity, READ_ENTITY, NULL, 0);
    if (name->kind == NODE_CHARACTER_LITERAL)
        add_meaning(r, operand,
                    (Meaning){.reading = READ_LITERAL, .type = r->standard.any_character});
    if (name->kind == NODE_OPERATOR_SYMBOL && !operand->meanings)
        add_meaning(r, operand, (Meaning){.reading = READ_ENTITY});
    if (!operand->meanings)
        give_up(r, operand, name->span, may_be_unknown ? NULL : "no declaration is visible");
}

void analyse_direct_name(Resolution *r, Operand *operand) {
    count_name(r);
    look_up(r, operand->node->symbol);
    add_found(r, operand, operand->node, !r->found.count && sees_unknown_names(r));
}

/* The region in which to look for the selector, if the prefix can make an expanded name. */
static Region *expanding_region(Resolution *r, const Meaning *prefix) {
    if (!prefix->entity || prefix->from || prefix->reading == READ_CALL)
        return NULL;
    Entity *entity = prefix->entity;
    if (entity->kind == ENTITY_UNKNOWN)
        return entity->region;
    if (entity->kind == ENTITY_PACKAGE)
        return region_of(r, ultimate_entity(entity));
    return entity->region && open_scope(r, entity->region) ? entity->region : NULL;
}

static bool analyse_expanded_name(Resolution *r, Operand *operand, Operand *prefix) {
    Node *selector = operand->node->selected.selector;
    if (prefix->node->kind != NODE_IDENTIFIER && prefix->node->kind != NODE_SELECTED &&
        prefix->node->kind != NODE_OPERATOR_SYMBOL)
        return false;
    FOR_EACH_MEANING(meaning, prefix) {
        Region *region = expanding_region(r, meaning);
        if (!region)
            continue;
        look_up_in(r, region, selector->symbol);
        bool is_package = !is_overloadable(meaning->entity) && !meaning->entity->type;
        if (!r->found.count && !is_package && selector->kind == NODE_IDENTIFIER)
            continue;
        add_found(r, operand, selector, region->is_open_ended);
        Meaning as_prefix = {.reading =
                                 meaning->reading == READ_UNKNOWN ? READ_UNKNOWN : READ_ENTITY,
                             .entity = meaning->entity};
        settle_as(r, prefix, &as_prefix, NULL);
        return true;
    }
    return false;
}

void analyse_selected(Resolution *r, Operand *operand) {
    count_name(r);
    Operand *prefix = analyse(r, operand->node->selected.prefix);
    if (analyse_expanded_name(r, operand, prefix))
        return;
    operand->prefix = prefix;
    bool is_excused = false;
    FOR_EACH_MEANING(meaning, prefix) {
        if (!is_value(meaning))
            continue;
        add_selections(r, operand, meaning);
        is_excused |= has_unknown_ancestor(dereferenced(r, meaning->type));
    }
    give_up(r, operand, operand->node->selected.selector->span,
            is_excused ? NULL : "the prefix has no such component or operation");
}

void analyse_dereference(Resolution *r, Operand *operand) {
    Operand *prefix = operand->prefix = analyse(r, operand->node->selected.prefix);
    FOR_EACH_MEANING(meaning, prefix) {
        TypeKind kind = is_value(meaning) ? view_kind(r, meaning->type) : TYPE_PRIVATE;
        if (kind == TYPE_ACCESS)
            add_value(r, operand,
                      (Meaning){.reading = READ_DEREFERENCE,
                                .type = meaning->type->base->element,
                                .from = meaning,
                                .cost = meaning->cost});
        else if (kind == TYPE_SUBPROGRAM_ACCESS)
            add_entity(r, operand, meaning->type->base->profile, READ_DEREFERENCE, meaning,
                       meaning->cost);
    }
    give_up(r, operand, operand->node->span,
            has_unknown_type(r, prefix) || prefix->meanings->type == r->standard.any
                ? NULL
                : "the prefix is not of an access type");
}

/* Whatever the prefix of an unknown name is, a value if possible. */
static Meaning *likeliest_meaning(Resolution *r, Operand *prefix) {
    Meaning *value = best_meaning(r, prefix, NULL, NULL);
    Meaning *meaning = value ? value : prefix->meanings;
    if (!meaning->entity || !is_overloadable(meaning->entity) || meaning == value)
        return meaning;
    /* It names a subprogram, but not the one that is meant. */
    return add_meaning(
        r, prefix,
        (Meaning){.reading = READ_UNKNOWN, .type = r->standard.unknown, .from = meaning->from});
}

void settle_prefix(Resolution *r, Operand *operand, Meaning *meaning) {
    Operand *prefix = operand->prefix;
    if (!prefix)
        return;
    Meaning *from = meaning->from ? meaning->from : likeliest_meaning(r, prefix);
    prefix->is_variable |= operand->is_variable && !(from->type && from->type->base->element &&
                                                     type_kind(from->type) == TYPE_ACCESS);
    settle_as(r, prefix, from, NULL);
}

static Entity *character_of(const Type *type, Symbol name) {
    FOR_EACH (Entity *, literal, type->base->literals)
        if ((*literal)->name == name)
            return *literal;
    return NULL;
}

void settle_name(Resolution *r, Operand *operand, Meaning *meaning) {
    Node *node = operand->node, *name = final_name(node);
    Reading reading = meaning->reading == READ_CALL ? meaning->callee : meaning->reading;
    node->entity = meaning->entity;
    if (reading == READ_LITERAL && !node->entity)
        node->entity = character_of(node->type, name->symbol);
    if (name != node) {
        name->entity = node->entity;
        name->reading = reading;
        name->type = node->type;
    }
    if (node->entity && node->kind != NODE_DEREFERENCE && node->kind != NODE_ATTRIBUTE &&
        (meaning->from || is_overloadable(node->entity)))
        record_choice(r, name->span, node->entity->op ? r->standard.package : node->entity);
    if (reading == READ_PREFIXED_VIEW && node->entity && operand->prefix)
        operand->prefix->is_variable = node->entity->parameters.items[0]->mode != FORMAL_IN;
    if (reading == READ_OPERATION && operand->prefix)
        operand->prefix->is_variable = true;
    settle_prefix(r, operand, meaning);
    if (meaning->reading == READ_CALL)
        note_dispatching(r, node);
}

Type *resolve_subtype_mark(Resolution *r, Node *name) {
    Operand *operand = analyse(r, name);
    Meaning *meaning = meaning_read_as(operand, READ_TYPE);
    if (!meaning && !is_unknown(operand) && !sees_unknown_names(r))
        warn_unresolved(r, name->span, "it is not a subtype");
    if (!meaning)
        meaning = add_meaning(r, operand,
                              (Meaning){.reading = READ_UNKNOWN, .type = r->standard.unknown});
    settle_as(r, operand, meaning, NULL);
    return meaning->type;
}

Entity *resolve_entity_name(Resolution *r, Node *name) {
    Operand *operand = analyse(r, name);
    settle_as(r, operand, operand->meanings, NULL);
    return operand->meanings->entity;
}

Entity *resolve_generic_name(Resolution *r, Node *name) {
    Operand *operand = analyse(r, name);
    Meaning *chosen = operand->meanings;
    while (chosen && !(chosen->entity && chosen->entity->is_generic))
        chosen = chosen->next;
    settle_as(r, operand, chosen ? chosen : operand->meanings, NULL);
    return name->entity;
}
