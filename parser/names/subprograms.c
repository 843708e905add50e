/* Profiles, and the declarations and renamings of subprograms and entries. */
#include "parser/names/operand.h"

void resolve_profile(Resolution *r, Node *profile, Entity *subprogram) {
    if (!profile)
        return;
    profile->entity = subprogram;
    if (profile->profile.result)
        subprogram->type = resolve_subtype(r, profile->profile.result);
    if (!profile->profile.parameters)
        return;
    enter_region(r, region_of(r, subprogram), PART_VISIBLE);
    FOR_EACH_NODE (parameter, profile->profile.parameters) {
        declare_objects(r, parameter, ENTITY_PARAMETER);
        FOR_EACH_NODE (name, parameter->object.names) {
            name->entity->position = subprogram->parameters.count;
            append_entity(&r->arena, &subprogram->parameters, name->entity);
        }
    }
    leave_region(r);
}

static void adopt_parameters(Node *profile, Entity *subprogram) {
    if (!profile)
        return;
    profile->entity = subprogram;
    uint32_t position = 0;
    FOR_EACH_NODE (parameter, profile->profile.parameters) {
        FOR_EACH_NODE (name, parameter->object.names)
            if (position < subprogram->parameters.count)
                name->entity = subprogram->parameters.items[position++];
        parameter->entity = parameter->object.names->entity;
    }
}

static Symbol subtype_spelling(const Entity *parameter) {
    const Node *subtype = parameter->declaration ? parameter->declaration->object.subtype : NULL;
    if (subtype && subtype->kind == NODE_ACCESS_TO_OBJECT)
        subtype = subtype->unary.operand;
    bool is_name = subtype && (subtype->kind == NODE_IDENTIFIER || subtype->kind == NODE_SELECTED);
    return is_name ? subtype->symbol : NO_SYMBOL;
}

/* Tells apart profiles that conform only through unknown types or like generic actuals. */
static bool is_spelled_alike(const Entity *a, const Entity *b) {
    for (uint32_t i = 0; i < a->parameters.count; i++) {
        const Entity *x = a->parameters.items[i], *y = b->parameters.items[i];
        if (x->name != y->name || subtype_spelling(x) != subtype_spelling(y))
            return false;
    }
    return true;
}

static bool may_be_completed(const Entity *entity, const Entity *completion) {
    if (entity->kind != completion->kind || entity->is_inherited || entity->is_library_unit)
        return false;
    return entity->kind == ENTITY_ENTRY || (!entity->body && !entity->alias && !entity->value &&
                                            !entity->is_formal && !entity->instance);
}

/* The declaration in `region` that `completion` conforms to, or NULL. */
static Entity *completed_declaration(Resolution *r, Region *region, const Entity *completion) {
    const Entity *choice = generic_choice(r, completion->span);
    Entity *best = NULL;
    for (Binding *b = bindings_of(r, region, completion->name); b; b = b->next) {
        if (!may_be_completed(b->entity, completion) || !conforms(b->entity, completion, 0))
            continue;
        if (choice ? is_same_declaration(b->entity, choice)
                   : !best || is_spelled_alike(b->entity, completion))
            best = b->entity;
    }
    return best;
}

/* An "=" that returns Boolean brings a "/=" with it (RM 6.6(6)). */
static void declare_inequality(Resolution *r, Entity *equality) {
    if (equality->name != r->operators[OPERATOR_EQUAL] || !equality->type ||
        equality->type->base != r->standard.boolean)
        return;
    Entity *inequality = new_entity(r, ENTITY_FUNCTION, NULL);
    inequality->name = r->operators[OPERATOR_NOT_EQUAL];
    inequality->span = equality->span;
    inequality->declaration = equality->declaration;
    inequality->type = equality->type;
    inequality->parameters = equality->parameters;
    inequality->alias = equality;
    inequality->is_negation = true;
    inequality->is_abstract = equality->is_abstract;
    note_primitive(r, inequality);
    declare(r, inequality);
}

void introduce_subprogram(Resolution *r, Entity *subprogram) {
    note_primitive(r, subprogram);
    declare(r, subprogram);
    declare_inequality(r, subprogram);
}

void resolve_conforming_profile(Resolution *r, Node *profile, Entity *subprogram) {
    resolve_profile(r, profile, new_entity(r, subprogram->kind, NULL));
    adopt_parameters(profile, subprogram);
}

Entity *specify_subprogram(Resolution *r, Node *node, Node *profile) {
    Node *name = node->declaration.names;
    Entity *earlier = local_entity(r, name);
    if (earlier && is_callable(earlier) && earlier == name->entity) {
        resolve_conforming_profile(r, profile, earlier);
        complete(earlier, name, node);
        return earlier;
    }
    if (earlier && earlier == name->entity)
        name->entity = NULL;
    EntityKind kind = has_flag(node, FLAG_FUNCTION) ? ENTITY_FUNCTION : ENTITY_PROCEDURE;
    Entity *subprogram = define(r, kind, name, node);
    subprogram->is_abstract = has_flag(node, FLAG_ABSTRACT);
    resolve_profile(r, profile, subprogram);
    bool may_complete =
        node->kind != NODE_SUBPROGRAM_DECLARATION && node->kind != NODE_FORMAL_SUBPROGRAM;
    earlier = earlier && may_complete ? completed_declaration(r, r->place.scope->region, subprogram)
                                      : NULL;
    record_choice(r, subprogram->span, earlier ? earlier : subprogram);
    if (!earlier)
        return subprogram;
    node->entity = NULL;
    complete(earlier, name, node);
    adopt_parameters(profile, earlier);
    return earlier;
}

Entity *declare_subprogram(Resolution *r, Node *node, Node *profile) {
    Entity *subprogram = specify_subprogram(r, node, profile);
    if (node->kind == NODE_SUBPROGRAM_RENAMING)
        rename_subprogram(r, subprogram, node->subprogram.value);
    if (subprogram->declaration == node)
        introduce_subprogram(r, subprogram);
    return subprogram;
}

void resolve_subprogram_declaration(Resolution *r, Node *node) {
    bool is_body = node->kind == NODE_NULL_PROCEDURE || node->kind == NODE_EXPRESSION_FUNCTION;
    Entity *generic = is_body ? local_entity(r, node->subprogram.name) : NULL;
    if (generic && generic->generic && is_callable(generic) && !generic->body) {
        resolve_body_of(r, generic, node);
        return;
    }
    Entity *subprogram = declare_subprogram(r, node, node->subprogram.profile);
    note_aspects(r, subprogram, node->subprogram.aspects);
    if (is_body)
        subprogram->body = node;
    if (node->kind == NODE_EXPRESSION_FUNCTION) {
        enter_region(r, region_of(r, subprogram), PART_BODY);
        resolve_expression(r, node->subprogram.value, subprogram->type);
        leave_region(r);
    }
}

void resolve_entry_declaration(Resolution *r, Node *node) {
    Entity *entry = define(r, ENTITY_ENTRY, node->entry.name, node);
    Node *family = node->entry.family;
    if (family) {
        entry->family = resolve_discrete_range(r, family, NULL);
        if (family->kind != NODE_SUBTYPE_INDICATION && family->reading != READ_TYPE)
            entry->family = new_subtype(r, entry->family, family);
    }
    resolve_profile(r, node->entry.profile, entry);
    declare(r, entry);
    note_aspects(r, entry, node->entry.aspects);
}

Entity *matching_entry(Resolution *r, Region *region, Node *name, Node *profile) {
    Entity *written = new_entity(r, ENTITY_ENTRY, name);
    resolve_profile(r, profile, written);
    Entity *entry = completed_declaration(r, region, written);
    if (!entry) {
        if (!region->is_open_ended)
            warn_unresolved(r, name->span, "no entry has this name and profile");
        entry = written;
        entry->scope = region->owner;
    }
    record_choice(r, name->span, entry);
    adopt_parameters(profile, entry);
    refer(name, entry);
    return entry;
}

/* NO_FIT, or how far a meaning is from having the profile. A formal subprogram for a class-wide
 * actual type may be given a primitive of the specific type (RM 8.5.4, 12.5.1(23.2)). */
static int renaming_cost(const Resolution *r, const Entity *renaming, const Meaning *meaning) {
    const Entity *target = meaning->entity;
    if (meaning->type || !target || !is_overloadable(target) ||
        (target->is_generic && !open_scope(r, target->region)) ||
        (target->family && meaning->reading != READ_FAMILY_MEMBER))
        return NO_FIT;
    uint32_t skipped = meaning->reading == READ_PREFIXED_VIEW;
    if (conforms(renaming, target, skipped))
        return meaning->cost;
    if (renaming->parameters.count + skipped != target->parameters.count ||
        !renaming->type != !target->type ||
        (target->type && target->type->base != renaming->type->base))
        return NO_FIT;
    for (uint32_t i = 0; i < renaming->parameters.count; i++)
        if (fit(r, target->parameters.items[i + skipped]->type,
                renaming->parameters.items[i]->type) == NO_FIT)
            return NO_FIT;
    return operator_named(r, target->name) && !target->controlling ? NO_FIT : COST_INVISIBLE;
}

static Meaning *renamed_meaning(Resolution *r, const Entity *renaming, Operand *operand) {
    Meaning *best = NULL;
    int lowest = 0;
    FOR_EACH_MEANING(meaning, operand) {
        bool is_literal = meaning->reading == READ_LITERAL && renaming->type &&
                          !renaming->parameters.count &&
                          fit(r, renaming->type, meaning->type) != NO_FIT;
        int cost = is_literal ? 0 : renaming_cost(r, renaming, meaning);
        if (cost != NO_FIT && meaning->entity != renaming && (!best || cost < lowest)) {
            best = meaning;
            lowest = cost;
        }
    }
    return best;
}

static Meaning *renamed_operator(Resolution *r, const Entity *renaming, Operand *operand) {
    const Node *name = final_name(operand->node);
    const EntityList *parameters = &renaming->parameters;
    Operator op =
        name->kind == NODE_OPERATOR_SYMBOL ? operator_named(r, name->symbol) : OPERATOR_NONE;
    if (!op || !renaming->type || parameters->count < 1 || parameters->count > 2)
        return NULL;
    Type *left = parameters->count == 2 ? parameters->items[0]->type : NULL;
    Entity *function = predefined_operator(r, op, left, LAST(parameters)->type, renaming->type);
    return add_meaning(r, operand, (Meaning){.reading = READ_ENTITY, .entity = function});
}

/* A renaming of an inherited subprogram keeps the body that it has now (RM 8.5.4(8)). */
static Entity *renamed_view(Entity *target) {
    while (target->is_inherited && !target->overrider && !target->is_abstract)
        target = target->alias;
    return target;
}

void rename_subprogram(Resolution *r, Entity *renaming, Node *name) {
    renaming->value = as_name(name);
    Operand *operand = analyse(r, name);
    if (name->kind == NODE_ATTRIBUTE) {
        settle(r, operand, NULL);
        return;
    }
    bool was_predefined = generic_choice(r, final_name(name)->span) == r->standard.package;
    Meaning *meaning = was_predefined ? NULL : renamed_meaning(r, renaming, operand);
    if (!meaning)
        meaning = renamed_operator(r, renaming, operand);
    if (!meaning) {
        if (!is_unknown(operand) && !sees_unknown_names(r))
            warn_unresolved(r, name->span, "nothing of this name has the profile");
        meaning = add_meaning(r, operand,
                              (Meaning){.reading = READ_UNKNOWN, .type = r->standard.unknown});
    }
    settle_as(r, operand, meaning, renaming->type);
    Entity *target = meaning->reading == READ_LITERAL ? name->entity : meaning->entity;
    if (target && is_overloadable(target) && target->name &&
        !(renaming->is_bound && leads_to(target, renaming)))
        renaming->alias = renamed_view(target);
}
