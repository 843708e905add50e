/* Aspect specifications and representation clauses (RM 13.1). */
#include "parser/names/operand.h"

typedef enum {
    VALUE_NO_NAMES, /* its identifiers are not names of entities */
    VALUE_CONDITION,
    VALUE_INTEGER,
    VALUE_STRING,
    VALUE_ADDRESS,
    VALUE_ANY,
    VALUE_OF_TYPE, /* of the type, or of its components */
    VALUE_SUBTYPE,
    VALUE_SUBPROGRAM,   /* that operates on the type */
    VALUE_SUBPROGRAMS,  /* (Role => Subprogram, ...) */
    VALUE_CASES,        /* (Condition => Condition, ...) */
    VALUE_PERHAPS_NAMES /* not known, so resolved without warnings */
} ValueKind;

static const struct {
    const char *names;
    ValueKind kind;
} rules[] = {
    {"convention synchronization spark_mode annotate warnings abstract_state refined_state global "
     "refined_global depends refined_depends initializes part_of dimension dimension_system "
     "suppress unsuppress test_case subprogram_variant stable_properties obsolescent",
     VALUE_NO_NAMES},
    {"pre post refined_post predicate static_predicate dynamic_predicate invariant type_invariant "
     "default_initial_condition initial_condition atomic volatile import export inline pack pure "
     "preelaborate no_return independent atomic_components volatile_components interrupt_handler "
     "exclusive_functions nonblocking",
     VALUE_CONDITION},
    {"size object_size value_size component_size alignment storage_size stream_size machine_radix "
     "priority interrupt_priority cpu max_entry_queue_length max_queue_length secondary_stack_size",
     VALUE_INTEGER},
    {"external_name link_name external_tag linker_section predicate_failure", VALUE_STRING},
    {"address", VALUE_ADDRESS},
    {"small storage_pool simple_storage_pool bit_order scalar_storage_order attach_handler "
     "dispatching_domain relative_deadline implicit_dereference",
     VALUE_ANY},
    {"default_value default_component_value", VALUE_OF_TYPE},
    {"iterator_element iterator_view", VALUE_SUBTYPE},
    {"read write input output put_image constant_indexing variable_indexing default_iterator "
     "integer_literal real_literal string_literal",
     VALUE_SUBPROGRAM},
    {"iterable aggregate", VALUE_SUBPROGRAMS},
    {"contract_cases", VALUE_CASES},
};

static const char *const synonyms[][2] = {{"precondition", "pre"},
                                          {"postcondition", "post"},
                                          {"interface", "import"},
                                          {"shared", "atomic"}};

void index_aspects(Resolution *r) {
    for (uint32_t row = 0; row < COUNT_OF(rules); row++)
        index_names(r, &r->aspect_rules, rules[row].names, rules[row].kind);
}

static ValueKind value_kind(const Resolution *r, const Aspect *aspect) {
    uint32_t kind = map_get(&r->aspect_rules, aspect->name);
    return kind == NONE ? VALUE_PERHAPS_NAMES : (ValueKind)kind;
}

static bool mentions(const Entity *subprogram, const Type *type) {
    FOR_EACH (Entity *, parameter, subprogram->parameters)
        if (operand_type((*parameter)->type)->base == type->base)
            return true;
    return subprogram->type && subprogram->type->base == type->base;
}

/* The number of parameters that the subprogram for an aspect or role must have, or 0. */
static uint32_t required_parameters(const Resolution *r, Symbol role) {
    static const struct {
        const char *role;
        uint32_t count;
    } counts[] = {{"read", 2},      {"write", 2},         {"output", 2},      {"input", 1},
                  {"put_image", 2}, {"first", 1},         {"last", 1},        {"next", 2},
                  {"previous", 2},  {"element", 2},       {"has_element", 2}, {"add_unnamed", 2},
                  {"add_named", 3}, {"assign_indexed", 3}};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (is_named(r, role, counts[i].role))
            return counts[i].count;
    return 0;
}

static void resolve_subprogram_name(Resolution *r, Node *name, Symbol role, const Type *type) {
    Operand *operand = analyse(r, name);
    uint32_t count = required_parameters(r, role);
    Meaning *best = operand->meanings;
    int highest = -1;
    FOR_EACH_MEANING(meaning, operand) {
        const Entity *entity = meaning->entity;
        if (meaning->type || !entity || !is_callable(entity))
            continue;
        /* Of two that fit, the one whose last parameter is of another type adds an element. */
        int score =
            4 * (type && mentions(entity, type)) +
            2 * (!count || entity->parameters.count == count) +
            (type && count > 1 && entity->parameters.count == count &&
             entity->parameters.items[0]->type->base != LAST(&entity->parameters)->type->base);
        if (score > highest) {
            best = meaning;
            highest = score;
        }
    }
    settle_as(r, operand, best, NULL);
}

static void resolve_parts(Resolution *r, Node *value, ValueKind kind, const Type *type) {
    if (value->kind != NODE_AGGREGATE)
        return;
    FOR_EACH_NODE (part, value->aggregate.associations) {
        if (part->kind != NODE_ASSOCIATION || !part->association.choices)
            continue;
        if (kind == VALUE_SUBPROGRAMS) {
            resolve_subprogram_name(r, part->association.value, part->association.choices->symbol,
                                    type);
        } else {
            resolve_choices(r, part->association.choices, r->standard.any_boolean);
            resolve_expression(r, part->association.value, r->standard.any_boolean);
        }
    }
}

static Type *expected_value(Resolution *r, ValueKind kind, Type *type) {
    switch (kind) {
    case VALUE_CONDITION:
        return r->standard.any_boolean;
    case VALUE_INTEGER:
        return r->standard.universal_integer;
    case VALUE_STRING:
        return r->standard.string;
    case VALUE_ADDRESS:
        return predefined_type(r, "system", "address");
    case VALUE_OF_TYPE:
        return type && type_kind(type) == TYPE_ARRAY ? type->base->element : type;
    default:
        return NULL;
    }
}

/* The names of parameters, discriminants and components are visible (RM 13.1.1(12)). */
static void enter_declaration(Resolution *r, Entity *entity) {
    if (entity->kind == ENTITY_TYPE) {
        const Type *base = entity->type->base;
        if (base->members && base->members != entity->region)
            enter_region(r, base->members, PART_PRIVATE);
        if (base->profile && base->profile->region)
            enter_region(r, base->profile->region, PART_VISIBLE);
        region_of(r, entity);
    }
    if ((entity->region || is_callable(entity)) && !open_scope(r, entity->region))
        enter_region(r, region_of(r, entity),
                     entity->kind == ENTITY_TYPE ? PART_PRIVATE : PART_VISIBLE);
}

static void resolve_value(Resolution *r, Entity *entity, const Aspect *aspect) {
    ValueKind kind = value_kind(r, aspect);
    Node *value = aspect->value;
    r->place.is_quiet |= kind == VALUE_PERHAPS_NAMES;
    if (kind == VALUE_SUBTYPE) {
        resolve_subtype(r, value);
    } else if (kind == VALUE_SUBPROGRAM) {
        resolve_subprogram_name(r, value, aspect->name, entity->type);
    } else if (kind == VALUE_SUBPROGRAMS) {
        resolve_parts(r, value, kind, entity->type);
    } else if (kind == VALUE_CASES) {
        enter_declaration(r, entity);
        resolve_parts(r, value, kind, NULL);
    } else if (kind != VALUE_NO_NAMES && value->kind != NODE_NULL_LITERAL) {
        enter_declaration(r, entity);
        resolve_expression(r, value, expected_value(r, kind, entity->type));
    }
}

static void resolve_pending(Resolution *r, uint32_t index) {
    PendingAspect pending = r->pending.items[index];
    if (!pending.aspect)
        return;
    r->pending.items[index].aspect = NULL;
    Place saved = r->place;
    r->place = pending.place;
    resolve_value(r, pending.entity, pending.aspect);
    r->place = saved;
}

void resolve_pending_aspects(Resolution *r, uint32_t first) {
    for (uint32_t i = first; i < r->pending.count; i++)
        resolve_pending(r, i);
    r->pending.count = first;
}

static void note_reference(Type *type, const Node *name) {
    FOR_EACH (Entity *, discriminant, type->discriminants)
        if (name->kind == NODE_IDENTIFIER && (*discriminant)->name == name->symbol)
            type->reference = *discriminant;
}

void add_aspect(Resolution *r, Entity *entity, Aspect aspect) {
    for (size_t i = 0; i < COUNT_OF(synonyms); i++)
        if (is_named(r, aspect.name, synonyms[i][0]))
            aspect.name = symbol_of(r->symbols, synonyms[i][1]);
    aspect.next = entity->aspects;
    entity->aspects = arena_copy(&r->arena, &aspect, sizeof aspect);
    /* Several names of one declaration share its aspects, which are resolved once. */
    bool is_shared = aspect.source->entity != NULL;
    aspect.source->entity = aspect.source->entity ? aspect.source->entity : entity;
    if (aspect.value && !is_shared)
        PUSH(&r->pending, (PendingAspect){entity, entity->aspects, r->place});
    if (aspect.value && entity->kind == ENTITY_TYPE &&
        is_named(r, aspect.name, "implicit_dereference"))
        note_reference(entity->type->base, aspect.value);
}

void note_aspects(Resolution *r, Entity *entity, Node *aspects) {
    FOR_EACH_NODE (node, aspects)
        add_aspect(r, entity,
                   (Aspect){.name = node->symbol,
                            .is_class_wide = node->clause.name->kind == NODE_ATTRIBUTE,
                            .value = node->clause.value,
                            .source = node});
}

const Aspect *aspect_of(const Resolution *program, const Entity *entity, const char *name) {
    for (const Aspect *aspect = entity->aspects; aspect; aspect = aspect->next) {
        if (!is_named(program, aspect->name, name))
            continue;
        const Node *value = aspect->value;
        bool is_switch =
            !is_named(program, aspect->name, "pre") && !is_named(program, aspect->name, "post");
        int64_t position;
        bool is_off = is_switch && value && value->type &&
                      value->type->base == program->standard.boolean &&
                      static_value(program, value, &position) && position == 0;
        return is_off ? NULL : aspect;
    }
    return NULL;
}

const Aspect *type_aspect(const Resolution *program, const Type *type, const char *name) {
    for (; type; type = type->parent || type == type->base ? type->parent : type->base) {
        const Aspect *aspect = type->entity ? aspect_of(program, type->entity, name) : NULL;
        FOR_EACH (Type *, progenitor, type->interfaces)
            if (!aspect && (*progenitor)->entity)
                aspect = aspect_of(program, (*progenitor)->entity, name);
        if (aspect)
            return aspect;
    }
    return NULL;
}

const Aspect *resolved_type_aspect(Resolution *r, const Type *type, const char *name) {
    const Aspect *aspect = type_aspect(r, type, name);
    for (uint32_t i = 0; aspect && i < r->pending.count; i++)
        if (r->pending.items[i].aspect == aspect)
            resolve_pending(r, i);
    return aspect;
}

Node *aspect_component(const Resolution *r, const Aspect *aspect, const char *name) {
    if (!aspect || !aspect->value || aspect->value->kind != NODE_AGGREGATE)
        return NULL;
    FOR_EACH_NODE (part, aspect->value->aggregate.associations)
        if (part->kind == NODE_ASSOCIATION && part->association.choices &&
            is_named(r, part->association.choices->symbol, name))
            return part->association.value;
    return NULL;
}

static void resolve_record_representation(Resolution *r, Node *clause) {
    Type *type = resolve_subtype_mark(r, clause->record_representation.name);
    Type *integer = r->standard.universal_integer;
    if (clause->record_representation.alignment)
        resolve_expression(r, clause->record_representation.alignment, integer);
    FOR_EACH_NODE (item, clause->record_representation.clauses) {
        if (item->kind != NODE_COMPONENT_CLAUSE)
            continue;
        Entity *component = component_named(r, type, item->component_clause.name);
        if (component)
            refer(item->component_clause.name, component);
        resolve_expression(r, item->component_clause.position, integer);
        if (item->component_clause.bits->kind == NODE_RANGE) {
            resolve_expression(r, item->component_clause.bits->range.low, integer);
            resolve_expression(r, item->component_clause.bits->range.high, integer);
        }
    }
}

static void resolve_enumeration_representation(Resolution *r, Node *clause) {
    Type *codes = new_type(r, TYPE_ARRAY);
    append_type(&r->arena, &codes->indices, resolve_subtype_mark(r, clause->clause.name));
    codes->element = r->standard.universal_integer;
    resolve_expression(r, clause->clause.value, codes);
}

void resolve_representation(Resolution *r, Node *clause) {
    if (clause->kind == NODE_RECORD_REPRESENTATION) {
        resolve_record_representation(r, clause);
        return;
    }
    Node *name = clause->clause.name;
    Aspect aspect = {
        .name = symbol_of(r->symbols, "address"), .value = clause->clause.value, .source = clause};
    if (clause->kind == NODE_REPRESENTATION_CLAUSE && name->kind != NODE_ATTRIBUTE) {
        resolve_enumeration_representation(r, clause);
        return;
    }
    if (clause->kind == NODE_REPRESENTATION_CLAUSE)
        aspect.name = name->symbol;
    while (name->kind == NODE_ATTRIBUTE) {
        name = name->selected.prefix;
        aspect.is_class_wide |= name->kind == NODE_ATTRIBUTE;
    }
    Entity *entity = resolve_entity_name(r, name);
    if (!entity)
        entity = new_entity(r, ENTITY_UNKNOWN, NULL);
    /* Unlike an aspect specification, a clause is resolved where it stands. */
    uint32_t first = r->pending.count;
    add_aspect(r, entity, aspect);
    resolve_pending_aspects(r, first);
}
