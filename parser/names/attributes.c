/* Attributes (RM K.2, and those of GNAT): the type of each, and of its arguments. */
#include "parser/names/operand.h"

#include <string.h>

/* A type is written as one letter:
 *   t  that of the prefix      T  its base        i  universal integer   r  universal real
 *   b  Boolean                 s  String          w  Wide_String         W  Wide_Wide_String
 *   a  System.Address          g  a tag           k  a task's identity   p  none: a procedure
 *   d  of the dimension        ?  any
 * A result may also be one of these, which are worked out apart:
 *   A  'Access    C  'Class    B  'Base    R  'Range    F  'Result    I  'Identity    E  'Reduce */
typedef struct {
    const char *names; /* separated by blanks */
    char result;
    const char *arguments; /* the last repeats; NULL if it takes none */
} AttributeRule;

static const AttributeRule rules[] = {
    {"access unchecked_access unrestricted_access", 'A', NULL},
    {"class", 'C', NULL},
    {"base", 'B', NULL},
    {"range", 'R', "i"},
    {"result", 'F', NULL},
    {"identity", 'I', NULL},
    {"reduce parallel_reduce", 'E', "?"},
    {"first last", 'd', "i"},
    {"length", 'i', "i"},
    {"old loop_entry first_valid last_valid null_parameter invalid_value", 't', NULL},
    {"update", 't', "t"},
    {"succ pred min max adjacent ceiling floor copy_sign fraction machine machine_rounding model "
     "remainder rounding truncation unbiased_rounding",
     'T', "T"},
    {"compose scaling leading_part", 'T', "Ti"},
    {"val enum_val mod fixed_value", 'T', "i"},
    {"round integer_value input deref from_any", 'T', "?"},
    {"pos enum_rep exponent", 'i', "T"},
    {"value", 'T', "s"},
    {"wide_value", 'T', "w"},
    {"wide_wide_value", 'T', "W"},
    {"valid_value", 'b', "s"},
    {"image", 's', "t"},
    {"wide_image", 'w', "t"},
    {"wide_wide_image", 'W', "t"},
    {"img external_tag version body_version type_key target_name", 's', NULL},
    {"read write output put_image", 'p', "?t"},
    {"elab_body elab_spec elab_subp_body abort_signal", 'p', NULL},
    {"address code_address pool_address", 'a', NULL},
    {"to_address", 'a', "i"},
    {"tag", 'g', NULL},
    {"caller", 'k', NULL},
    {"callable terminated constrained valid valid_scalars definite denorm signed_zeros "
     "machine_overflows machine_rounds has_access_values has_discriminants has_tagged_values "
     "elaborated enabled fast_math initialized library_level lock_free passed_by_reference "
     "unconstrained_array preelaborable_initialization atomic_always_lock_free",
     'b', NULL},
    {"has_same_storage overlaps_storage restriction_set", 'b', "?"},
    {"size object_size value_size vads_size component_size alignment storage_size stream_size "
     "count "
     "digits aft fore scale width wide_width wide_wide_width modulus position first_bit last_bit "
     "bit bit_position machine_emax machine_emin machine_mantissa machine_radix machine_size "
     "model_emin model_mantissa mantissa emax safe_emax max_size_in_storage_elements "
     "max_alignment_for_allocation partition_id range_length descriptor_size finalization_size "
     "address_size storage_unit word_size wchar_t_size maximum_alignment max_integer_size "
     "system_allocator_alignment small_numerator small_denominator priority max_priority "
     "max_interrupt_priority default_bit_order",
     'i', NULL},
    {"mechanism_code", 'i', "i"},
    {"delta small large epsilon model_epsilon model_small safe_first safe_last safe_large "
     "safe_small universal_literal_string",
     'r', NULL},
    {"storage_pool simple_storage_pool bit_order scalar_storage_order default_scalar_storage_order "
     "type_class stub_type index relative_deadline",
     '?', NULL},
    {"asm_input asm_output to_any", '?', "?"},
};

void index_names(Resolution *r, Map *index, const char *names, uint32_t row) {
    while (*names) {
        size_t length = strcspn(names, " ");
        map_put(index, symbol_intern(r->symbols, names, length), row);
        names += length + (names[length] == ' ');
    }
}

void index_attributes(Resolution *r) {
    for (uint32_t row = 0; row < COUNT_OF(rules); row++)
        index_names(r, &r->attribute_rules, rules[row].names, row);
}

static const AttributeRule *rule_of(const Resolution *r, const Node *attribute) {
    uint32_t row = map_get(&r->attribute_rules, attribute->symbol);
    return row == NONE ? NULL : &rules[row];
}

static Type *dimension_type(Resolution *r, Type *prefix, int64_t dimension) {
    const Type *array = dereferenced(r, prefix)->base;
    if (array->kind != TYPE_ARRAY)
        return dereferenced(r, prefix)->base;
    bool exists = dimension >= 1 && dimension <= array->indices.count;
    return exists ? array->indices.items[dimension - 1]->base : r->standard.unknown;
}

static Type *lettered_type(Resolution *r, char letter, Type *prefix) {
    const Standard *s = &r->standard;
    switch (letter) {
    case 't':
        return prefix;
    case 'T':
        return prefix->is_class_wide ? prefix : prefix->base;
    case 'd':
    case 'R':
        return dimension_type(r, prefix, 1);
    case 'i':
        return s->universal_integer;
    case 'r':
        return s->universal_real;
    case 'b':
        return s->boolean;
    case 's':
        return s->string;
    case 'w':
        return s->wide_string;
    case 'W':
        return s->wide_wide_string;
    case 'a':
        return predefined_type(r, "system", "address");
    case 'g':
        return predefined_type(r, "ada.tags", "tag");
    case 'I':
        if (prefix == s->none)
            return predefined_type(r, "ada.exceptions", "exception_id");
        return predefined_type(r, "ada.task_identification", "task_id");
    case 'k':
        return predefined_type(r, "ada.task_identification", "task_id");
    case 'p':
        return s->none;
    default:
        return s->any;
    }
}

static void analyse_access(Resolution *r, Operand *operand) {
    FOR_EACH_MEANING(prefix, operand->prefix) {
        Type *type = NULL;
        if (is_value(prefix) && prefix->reading != READ_CALL) {
            type = anonymous_access(r, prefix->type);
        } else if (prefix->reading == READ_CALL && prefix->type != r->standard.none) {
            type = prefix->reference || operand->prefix->node->kind == NODE_APPLY
                       ? anonymous_access(r, prefix->type)
                       : NULL;
        } else if (!prefix->type && prefix->entity && is_callable(prefix->entity)) {
            type = new_type(r, TYPE_SUBPROGRAM_ACCESS);
            type->is_anonymous_access = true;
            type->profile = prefix->entity;
        }
        if (type && prefix->reading == READ_UNKNOWN)
            type = r->standard.unknown;
        if (type)
            add_meaning(
                r, operand,
                (Meaning){
                    .reading = READ_ATTRIBUTE, .type = type, .from = prefix, .cost = prefix->cost});
    }
    operand->is_variable = true;
    give_up(r, operand, operand->node->span, "the prefix is not an object or subprogram");
}

/* Whether the attribute is one of the blank-separated `names`. */
static bool is_among(const Resolution *r, const Node *attribute, const char *names) {
    const char *name = symbol_text(r->symbols, attribute->symbol);
    size_t length = strlen(name);
    for (const char *at = names; (at = strstr(at, name)); at += length)
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

/* Of overloaded subprograms, the one that we are within (RM 6.1.1(28), 9.9(5)), or the first. */
static Meaning *named_callable(const Resolution *r, const Operand *prefix) {
    Meaning *first = NULL;
    FOR_EACH_MEANING(meaning, prefix) {
        if (meaning->type || !meaning->entity || !is_callable(meaning->entity))
            continue;
        if (meaning->entity->region && open_scope(r, meaning->entity->region))
            return meaning;
        first = first ? first : meaning;
    }
    return first;
}

static Meaning *prefix_meaning(Resolution *r, const Node *attribute, Operand *prefix) {
    Meaning *meaning = NULL;
    if (prefix->meanings->entity && is_callable(prefix->meanings->entity) &&
        is_among(r, attribute, "result count caller address code_address index mechanism_code"))
        meaning = named_callable(r, prefix);
    else if (meaning_read_as(prefix, READ_CURRENT_INSTANCE) &&
             !is_among(r, attribute, "class base size first last range pos val succ pred min max"))
        meaning = meaning_read_as(prefix, READ_CURRENT_INSTANCE);
    if (!meaning)
        meaning = best_meaning(r, prefix, NULL, NULL);
    return meaning ? meaning : prefix->meanings;
}

/* Settles the prefix and returns its type; `none` if it has none. */
static Type *resolve_prefix(Resolution *r, Node *attribute, const AttributeRule *rule) {
    Operand *prefix = analyse(r, attribute->selected.prefix);
    settle_as(r, prefix, prefix_meaning(r, attribute, prefix), NULL);
    const Entity *entity = prefix->node->entity;
    if (rule && rule->result == 'F' && entity)
        return entity->type && entity->kind == ENTITY_TYPE && entity->type->base->profile
                   ? entity->type->base->profile->type
                   : entity->type;
    return prefix->node->type;
}

/* The prefix is a subtype, or in a predicate the name of one. */
static bool is_subtype(const Node *prefix) {
    return prefix->reading == READ_TYPE || prefix->reading == READ_UNKNOWN ||
           prefix->reading == READ_CURRENT_INSTANCE;
}

void analyse_attribute(Resolution *r, Operand *operand) {
    Node *node = operand->node;
    const AttributeRule *rule = rule_of(r, node);
    if (rule && rule->result == 'A') {
        operand->prefix = analyse(r, node->selected.prefix);
        analyse_access(r, operand);
        return;
    }
    /* The prefix of 'Enabled is the name of a check. */
    bool has_prefix = !is_named(r, node->symbol, "enabled");
    Type *prefix = has_prefix ? resolve_prefix(r, node, rule) : r->standard.none;
    Meaning meaning = {.reading = READ_ATTRIBUTE};
    if (!rule || !prefix) {
        give_up(r, operand, node->selected.selector->span, "no such attribute is known");
        return;
    }
    if (rule->result == 'C' || rule->result == 'B') {
        meaning.reading = READ_TYPE;
        meaning.type =
            rule->result == 'C' ? class_wide_type(r, prefix) : new_subtype(r, prefix, NULL);
        if (rule->result == 'B')
            meaning.type->parent = NULL;
    } else {
        meaning.type = rule->result == 'F' ? prefix : lettered_type(r, rule->result, prefix);
    }
    if (node->selected.prefix->reading == READ_UNKNOWN && rule->result == 'I')
        meaning.type = r->standard.unknown;
    operand->is_range = rule->result == 'R' || meaning.reading == READ_TYPE;
    if (is_value(&meaning))
        add_value(r, operand, meaning);
    else
        add_meaning(r, operand, meaning);
}

/* X'Reduce (Reducer, Initial): the reducer is a subprogram whose first parameter accumulates. */
static Type *resolve_reduction(Resolution *r, Node *arguments) {
    Operand *reducer = analyse(r, arguments->association.value);
    if (!arguments->next)
        return settle(r, reducer, NULL);
    Operand *initial = analyse(r, arguments->next->association.value);
    FOR_EACH_MEANING(meaning, reducer) {
        const Entity *subprogram = meaning->entity;
        if (meaning->type || !subprogram || subprogram->parameters.count != 2)
            continue;
        Type *accumulator = subprogram->parameters.items[0]->type;
        const Meaning *value = best_meaning(r, initial, accumulator, NULL);
        if (value && !(is_wildcard(value->type) && operator_named(r, subprogram->name))) {
            settle_as(r, reducer, meaning, NULL);
            return settle(r, initial, accumulator);
        }
    }
    Operator op = operator_named(r, final_name(reducer->node)->symbol);
    Type *type = op ? NULL : settle(r, reducer, NULL);
    type = settle(r, initial, type);
    if (op) {
        Meaning name = {.reading = READ_ENTITY};
        name.entity = predefined_operator(r, op, type, type, type);
        settle_as(r, reducer, &name, NULL);
    }
    return type;
}

static Type *resolve_arguments(Resolution *r, Node *node, const AttributeRule *rule, Type *result) {
    Node *arguments = node->apply.arguments;
    Type *prefix = node->apply.prefix->selected.prefix->type;
    if (rule->result == 'E')
        return resolve_reduction(r, arguments);
    const char *letter = rule->arguments;
    FOR_EACH_NODE (association, arguments) {
        Node *value = association->association.value;
        Type *expected = *letter == '?' ? NULL : lettered_type(r, *letter, prefix);
        if (value->kind == NODE_AGGREGATE && is_named(r, node->apply.prefix->symbol, "update"))
            value->flags |= FLAG_DELTA;
        (is_named(r, node->apply.prefix->symbol, "read") ? resolve_variable
                                                         : resolve_expression)(r, value, expected);
        letter += letter[1] != '\0';
    }
    int64_t dimension;
    if ((rule->result == 'd' || rule->result == 'R') &&
        static_value(r, arguments->association.value, &dimension))
        return dimension_type(r, prefix, dimension);
    return result;
}

bool analyse_attribute_call(Resolution *r, Operand *operand) {
    Node *node = operand->node, *attribute = node->apply.prefix;
    Operand *prefix = operand->prefix = analyse(r, attribute);
    const AttributeRule *rule = attribute->kind == NODE_ATTRIBUTE ? rule_of(r, attribute) : NULL;
    if (!rule || !rule->arguments || !node->apply.arguments || is_unknown(prefix))
        return false;
    /* X'Image (1 .. 2) is a slice. */
    if (strchr("swW", rule->result) && !is_subtype(attribute->selected.prefix))
        return false;
    Meaning *function = prefix->meanings;
    settle_as(r, prefix, function, NULL);
    operand->prefix = NULL;
    operand->is_range = prefix->is_range;
    Type *result = resolve_arguments(r, node, rule, function->type);
    add_value(r, operand, (Meaning){.reading = READ_ATTRIBUTE, .type = result});
    return true;
}
