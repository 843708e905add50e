/* F (X): a call, an index, a slice, a conversion, a member of an entry family, or user-defined
 * indexing (RM 4.1.1, 4.1.2, 4.1.6, 4.6, 6.4). */
#include "parser/names/operand.h"

/* The formal for an association, which is the `position`th actual; or NULL. */
static Entity *formal_for(const Resolution *r, const Entity *callee, const Node *association,
                          uint32_t position) {
    const Node *choice = association->association.choices;
    /* In an instance, an overriding of what the generic called may name its formals otherwise. */
    const Entity *meant = choice ? generic_choice(r, choice->span) : NULL;
    if (meant)
        position = meant->position;
    if (!choice || meant)
        return position < callee->parameters.count ? callee->parameters.items[position] : NULL;
    FOR_EACH (Entity *, formal, callee->parameters)
        if ((*formal)->name == choice->symbol)
            return *formal;
    return NULL;
}

/* NO_FIT, or the cost of calling with the arguments after `given` implicit actuals. */
static int call_cost(const Resolution *r, const Operand *operand, const Entity *callee,
                     uint32_t given) {
    if (given + operand->count > callee->parameters.count)
        return NO_FIT;
    uint32_t i = 0, required = 0;
    int total = 0;
    FOR_EACH_NODE (association, operand->node->apply.arguments) {
        const Entity *formal = formal_for(r, callee, association, given + i);
        const Operand *actual = operand->arguments[i++];
        int cost;
        if (!formal || formal->position < given || !best_meaning(r, actual, formal->type, &cost) ||
            (actual->is_range && !meaning_read_as(actual, READ_CURRENT_INSTANCE)))
            return NO_FIT;
        total += cost;
        required += !formal->value;
    }
    for (i = given; i < callee->parameters.count; i++)
        if (!callee->parameters.items[i]->value && !required--)
            return NO_FIT;
    return total;
}

static Meaning call_meaning(const Resolution *r, Entity *callee, Meaning *prefix, int cost) {
    return (Meaning){.reading = READ_CALL,
                     .entity = callee,
                     .type = callee->type ? callee->type : r->standard.none,
                     .from = prefix,
                     .cost = prefix->cost + cost};
}

static void add_call(Resolution *r, Operand *operand, Entity *callee, Meaning *prefix) {
    int cost = call_cost(r, operand, callee, prefix->reading == READ_PREFIXED_VIEW);
    if (cost != NO_FIT)
        add_value(r, operand, call_meaning(r, callee, prefix, cost));
}

static bool is_positional(const Operand *operand) {
    FOR_EACH_NODE (association, operand->node->apply.arguments)
        if (association->association.choices)
            return false;
    return true;
}

static void add_family_member(Resolution *r, Operand *operand, Meaning *prefix) {
    Entity *entry = prefix->entity;
    if (operand->count != 1 || !best_meaning(r, operand->arguments[0], entry->family, NULL))
        return;
    Meaning member = {.reading = READ_FAMILY_MEMBER, .entity = entry, .from = prefix};
    add_meaning(r, operand, member);
    member.reading = READ_CALL;
    member.callee = READ_FAMILY_MEMBER;
    member.type = r->standard.none;
    add_meaning(r, operand, member);
}

static void add_index_or_slice(Resolution *r, Operand *operand, Meaning *prefix, Type *array) {
    const TypeList *indices = &array->base->indices;
    if (indices->count != operand->count || !is_positional(operand))
        return;
    int total = prefix->cost;
    for (uint32_t i = 0; i < operand->count; i++) {
        int cost;
        if (!best_meaning(r, operand->arguments[i], indices->items[i], &cost))
            return;
        total += cost;
    }
    const Operand *first = operand->arguments[0];
    bool is_slice = first->is_range && !meaning_read_as(first, READ_CURRENT_INSTANCE);
    add_value(r, operand,
              (Meaning){.reading = is_slice ? READ_SLICE : READ_INDEX,
                        .type = is_slice ? new_subtype(r, array->base, first->node)
                                         : array->base->element,
                        .from = prefix,
                        .cost = total});
}

/* What a call of the function stands for, after any implicit dereference. */
static const Type *indexed_type(const Entity *function) {
    const Entity *reference = function->type->base->reference;
    return reference ? operand_type(reference->type)->base : function->type->base;
}

static bool pair_with_constant_indexing(Operand *operand, const Meaning *prefix, Entity *function) {
    bool is_paired = false;
    FOR_EACH_MEANING(meaning, operand)
    if (meaning->from == prefix && meaning->callee == READ_INDEX &&
        indexed_type(meaning->entity) == indexed_type(function)) {
        if (!meaning->variable_indexing && meaning->type->base == indexed_type(function))
            meaning->variable_indexing = function;
        is_paired = true;
    }
    return is_paired;
}

static void add_user_indexing(Resolution *r, Operand *operand, Meaning *prefix, Type *container,
                              bool is_variable) {
    const Aspect *aspect =
        type_aspect(r, container, is_variable ? "variable_indexing" : "constant_indexing");
    if (!aspect || !aspect->value)
        return;
    look_up_prefixed(r, container, final_name(aspect->value)->symbol);
    FOR_EACH (Entity *, function, r->found) {
        int cost = (*function)->type ? call_cost(r, operand, *function, 1) : NO_FIT;
        if (cost == NO_FIT ||
            (is_variable && pair_with_constant_indexing(operand, prefix, *function)))
            continue;
        Meaning meaning = call_meaning(r, *function, prefix, cost);
        meaning.callee = READ_INDEX;
        add_value(r, operand, meaning);
    }
}

/* "&" ("AB", "CD") (3) indexes a String. */
static Type *indexed_prefix(const Resolution *r, const Meaning *prefix) {
    return dereferenced(r, concrete_type(r, prefix->type, NULL));
}

static void add_applications(Resolution *r, Operand *operand, Meaning *prefix) {
    if (!is_value(prefix)) {
        Entity *entity = prefix->entity;
        if (!entity || !is_callable(entity) ||
            (entity->is_generic && !open_scope(r, entity->region)))
            return;
        if (entity->family && prefix->reading != READ_FAMILY_MEMBER)
            add_family_member(r, operand, prefix);
        else
            add_call(r, operand, entity, prefix);
        return;
    }
    Type *type = indexed_prefix(r, prefix);
    TypeKind kind = view_kind(r, type);
    if (kind == TYPE_ARRAY) {
        add_index_or_slice(r, operand, prefix, type);
    } else if (kind == TYPE_SUBPROGRAM_ACCESS) {
        add_call(r, operand, type->base->profile, prefix);
    } else if (type->base->is_tagged) {
        add_user_indexing(r, operand, prefix, type, false);
        add_user_indexing(r, operand, prefix, type, true);
    }
}

/* The operands of "+" (A, B), which may be named Left and Right. */
static void operator_arguments(const Resolution *r, const Operand *operand, Operand **left,
                               Operand **right) {
    const Node *first = operand->node->apply.arguments->association.choices;
    bool is_swapped = operand->count == 2 && first && is_named(r, first->symbol, "right");
    *left = operand->count == 2 ? operand->arguments[is_swapped] : NULL;
    *right = operand->arguments[operand->count - 1 - is_swapped];
}

static Operator called_operator(const Resolution *r, const Operand *operand) {
    const Node *name = final_name(operand->prefix->node);
    if (name->kind != NODE_OPERATOR_SYMBOL || operand->count < 1 || operand->count > 2)
        return OPERATOR_NONE;
    /* The prefix is an object here, and no package that could declare a predefined operator. */
    if (meaning_read_as(operand->prefix, READ_OPERATION) ||
        meaning_read_as(operand->prefix, READ_PREFIXED_VIEW))
        return OPERATOR_NONE;
    return operator_named(r, name->symbol);
}

static void analyse_conversion(Resolution *r, Operand *operand, Meaning *mark) {
    Operand *argument = operand->arguments[0];
    argument->is_range = false;
    add_value(r, operand, (Meaning){.reading = READ_CONVERSION, .type = mark->type, .from = mark});
}

static bool has_unknown_argument(const Resolution *r, const Operand *operand) {
    for (uint32_t i = 0; i < operand->count; i++)
        if (has_unknown_type(r, operand->arguments[i]))
            return true;
    return false;
}

static bool has_unknown_prefix(const Resolution *r, const Operand *operand) {
    FOR_EACH_MEANING(prefix, operand->prefix) {
        const Meaning *object = prefix->type ? prefix : prefix->from;
        if (object && object->type && has_unknown_ancestor(dereferenced(r, object->type)))
            return true;
        if (prefix->entity && is_overloadable(prefix->entity) && prefix->entity->scope->region &&
            prefix->entity->scope->region->is_open_ended)
            return true;
    }
    return false;
}

/* An actual of unknown type fits every formal, and more likely belongs to an unknown subprogram. */
static bool is_likely_unknown(const Resolution *r, const Operand *operand) {
    const Meaning *prefix = operand->prefix->meanings;
    if (operand->prefix->node->kind != NODE_IDENTIFIER || !prefix->entity ||
        !prefix->entity->is_predefined || !is_callable(prefix->entity) || prefix->entity->instance)
        return false;
    return has_unknown_argument(r, operand) && sees_unknown_names(r);
}

void analyse_apply(Resolution *r, Operand *operand) {
    if (analyse_attribute_call(r, operand))
        return;
    Node *arguments = operand->node->apply.arguments;
    operand->arguments = ARENA_ARRAY(&r->scratch, Operand *, node_list_length(arguments));
    FOR_EACH_NODE (association, arguments)
        operand->arguments[operand->count++] = analyse(r, association->association.value);
    Operator op = called_operator(r, operand);
    if (op) {
        Operand *left, *right;
        operator_arguments(r, operand, &left, &right);
        add_predefined_operators(r, operand, op, left, right);
    }
    if (!is_likely_unknown(r, operand))
        FOR_EACH_MEANING(prefix, operand->prefix) {
            if (prefix->reading == READ_TYPE && operand->count == 1)
                analyse_conversion(r, operand, prefix);
            else if (operand->count)
                add_applications(r, operand, prefix);
        }
    if (operand->meanings)
        return;
    bool is_excused = has_unknown_prefix(r, operand) || sees_unknown_names(r);
    give_up(r, operand, final_name(operand->prefix->node)->span,
            is_excused ? NULL : "nothing of this name takes these arguments");
}

static void settle_actuals(Resolution *r, Operand *operand, const Entity *callee, uint32_t given) {
    uint32_t i = 0;
    FOR_EACH_NODE (association, operand->node->apply.arguments) {
        Entity *formal = formal_for(r, callee, association, given + i);
        Operand *actual = operand->arguments[i++];
        association->entity = formal;
        if (formal && association->association.choices) {
            refer(association->association.choices, formal);
            record_choice(r, association->association.choices->span, formal);
        }
        actual->is_variable = formal && formal->mode != FORMAL_IN;
        actual->is_range = false;
        settle(r, actual, formal ? formal->type : NULL);
    }
}

/* A predefined operator that is called by name gets an entity, as any other callee. */
static void settle_predefined_call(Resolution *r, Operand *operand, Meaning *meaning,
                                   Type *expected) {
    Type *left, *right;
    operand_types(r, meaning, expected, &left, &right);
    Meaning name = {.reading = READ_ENTITY};
    name.entity =
        predefined_operator(r, called_operator(r, operand), left, right, operand->node->type);
    settle_as(r, operand->prefix, &name, NULL);
    settle_actuals(r, operand, name.entity, 0);
    operand->node->entity = name.entity;
    operand->node->reading = READ_CALL;
}

static void settle_call(Resolution *r, Operand *operand, Meaning *meaning) {
    Node *node = operand->node;
    bool is_indexing = meaning->callee == READ_INDEX;
    if (meaning->variable_indexing && operand->is_variable) {
        node->entity = meaning->variable_indexing;
        if (node->entity->type->base->reference)
            map_put_pointer(&r->references, pointer_key(node), node->entity->type->base->reference);
    }
    operand->is_variable &= is_indexing;
    settle_prefix(r, operand, meaning);
    settle_actuals(r, operand, node->entity,
                   is_indexing || meaning->from->reading == READ_PREFIXED_VIEW);
    note_dispatching(r, node);
}

static void settle_conversion(Resolution *r, Operand *operand, Meaning *meaning) {
    Operand *argument = operand->arguments[0];
    argument->is_variable = operand->is_variable;
    /* The operand has no expected type, but one that has no type of its own takes the target's. */
    const Meaning *own = best_meaning(r, argument, NULL, NULL);
    bool is_shapeless = own && (own->type == r->standard.any ||
                                (is_wildcard(own->type) && type_kind(own->type) >= TYPE_ARRAY));
    settle(r, argument, is_shapeless ? meaning->from->type : NULL);
}

void settle_apply(Resolution *r, Operand *operand, Meaning *meaning, Type *expected) {
    operand->node->entity = meaning->entity;
    if (meaning->reading == READ_OPERATOR) {
        settle_predefined_call(r, operand, meaning, expected);
        return;
    }
    if (meaning->reading == READ_CALL && meaning->callee != READ_FAMILY_MEMBER) {
        settle_call(r, operand, meaning);
        return;
    }
    settle_prefix(r, operand, meaning);
    if (meaning->reading == READ_CONVERSION) {
        settle_conversion(r, operand, meaning);
        return;
    }
    for (uint32_t i = 0; i < operand->count; i++) {
        Type *index = r->standard.unknown;
        if (meaning->reading == READ_INDEX || meaning->reading == READ_SLICE)
            index = indexed_prefix(r, meaning->from)->base->indices.items[i];
        else if (meaning->entity)
            index = meaning->entity->family;
        operand->arguments[i]->is_variable = meaning->reading == READ_UNKNOWN;
        settle(r, operand->arguments[i], index);
    }
}
