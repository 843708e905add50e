/* Loop parameters and iterators (RM 5.5), and GNAT's aspect Iterable. */
#include "parser/names/operand.h"

static bool is_iterable(const Resolution *r, const Type *type) {
    return type_kind(type) != TYPE_ARRAY && type_aspect(r, type, "iterable");
}

static Type *result_of(const Resolution *r, const Entity *function) {
    return function && function->type ? function->type : r->standard.unknown;
}

static Type *iterable_result(Resolution *r, const Type *type, const char *operation) {
    const Node *name = aspect_component(r, resolved_type_aspect(r, type, "iterable"), operation);
    return result_of(r, name ? name->entity : NULL);
}

static Type *element_type(Resolution *r, Node *domain) {
    Type *type = dereferenced(r, resolve_variable(r, domain, NULL));
    if (view_kind(r, type) == TYPE_ARRAY && !type_aspect(r, type, "iterable"))
        return type->base->element;
    const Aspect *aspect = resolved_type_aspect(r, type, "iterator_element");
    if (aspect && aspect->value && aspect->value->type)
        return aspect->value->type;
    if (type_aspect(r, type, "iterable"))
        return iterable_result(r, type, "element");
    if (!has_unknown_ancestor(type))
        warn_unresolved(r, domain->span, "it cannot be iterated over");
    return r->standard.unknown;
}

static Meaning *iterator_meaning(const Resolution *r, const Operand *domain) {
    if (!domain->is_range)
        FOR_EACH_MEANING(meaning, domain)
    if (is_value(meaning) && (meaning->type->base->is_tagged || is_iterable(r, meaning->type)))
        return meaning;
    return NULL;
}

static Type *parameter_type(Resolution *r, Node *domain, Type *index) {
    if (domain->kind == NODE_OTHERS)
        return index ? index : r->standard.unknown;
    Operand *operand = analyse(r, domain);
    Meaning *iterator = iterator_meaning(r, operand);
    if (iterator) {
        settle_as(r, operand, iterator, NULL);
        return is_iterable(r, iterator->type)
                   ? iterable_result(r, iterator->type, "first")
                   : result_of(r, primitive_view(r, iterator->type, "first"));
    }
    Type *type = settle_discrete_range(r, operand, index);
    resolve_choices(r, domain->next, type);
    bool is_subtype = domain->reading == READ_TYPE || domain->next || !operand->is_range;
    return is_subtype ? type : new_subtype(r, type, domain);
}

void resolve_iterator(Resolution *r, Node *iterator, Type *index) {
    Node *domain = iterator->iterator.domain;
    Type *type =
        has_flag(iterator, FLAG_OF) ? element_type(r, domain) : parameter_type(r, domain, index);
    if (iterator->iterator.subtype)
        type = resolve_subtype(r, iterator->iterator.subtype);
    Entity *parameter = define(r, ENTITY_LOOP_PARAMETER, iterator->iterator.name, iterator);
    parameter->type = iterator->type = type;
    declare(r, parameter);
    if (iterator->iterator.filter)
        resolve_expression(r, iterator->iterator.filter, r->standard.any_boolean);
}

/* The call lacks an actual for the loop body (RM 5.5.3), so it is resolved as unknown: it may read
 * and write all that it is given. */
void resolve_procedural_iterator(Resolution *r, Node *iterator) {
    Node *call = iterator->procedural_iterator.call;
    warn_unresolved(r, call->span, "a procedural iterator is taken as an unknown call");
    bool was_quiet = r->place.is_quiet;
    r->place.is_quiet = true;
    Meaning unknown = {.reading = READ_UNKNOWN, .type = r->standard.unknown};
    settle_as(r, analyse(r, call), &unknown, NULL);
    r->place.is_quiet = was_quiet;
    FOR_EACH_NODE (parameter, iterator->procedural_iterator.parameters)
        declare_objects(r, parameter, ENTITY_LOOP_PARAMETER);
    if (iterator->procedural_iterator.filter)
        resolve_expression(r, iterator->procedural_iterator.filter, r->standard.any_boolean);
}

static void add_subprogram(Iteration *iteration, Entity *subprogram, Arena *arena) {
    if (!subprogram || !is_callable(subprogram))
        return;
    if (!subprogram->controlling) {
        append_entity(arena, &iteration->subprograms, ultimate_entity(subprogram));
        return;
    }
    EntityList targets = dispatch_targets(subprogram, arena);
    FOR_EACH (Entity *, target, targets)
        append_entity(arena, &iteration->subprograms, *target);
}

/* Has_Element is a formal of the instance of Ada.Iterator_Interfaces that declares the type. */
static Entity *formal_has_element(Resolution *r, const Type *type) {
    Region *home = type->base->home;
    const Binding *b = home ? bindings_of(r, home, symbol_of(r->symbols, "has_element")) : NULL;
    return b && b->birth.part == PART_FORMAL ? b->entity : NULL;
}

static Entity *has_element_of(Resolution *r, const Type *type) {
    Entity *function = NULL;
    for (; type && !function; type = type->base->parent) {
        function = formal_has_element(r, type);
        FOR_EACH (Type *, progenitor, type->base->interfaces)
            function = function ? function : formal_has_element(r, *progenitor);
    }
    return function;
}

static void add_cursor_operations(Resolution *r, Iteration *iteration, const Type *iterator,
                                  bool is_reverse, Arena *arena) {
    add_subprogram(iteration, primitive_view(r, iterator, is_reverse ? "last" : "first"), arena);
    add_subprogram(iteration, primitive_view(r, iterator, is_reverse ? "previous" : "next"), arena);
    add_subprogram(iteration, has_element_of(r, iterator), arena);
}

/* Adds the functions that an aspect names, and returns the result type of one. */
static const Type *add_aspect_functions(Resolution *r, Iteration *iteration, Type *container,
                                        const char *name, Arena *arena) {
    const Aspect *aspect = type_aspect(r, container, name);
    if (!aspect || !aspect->value)
        return NULL;
    look_up_prefixed(r, container, final_name(aspect->value)->symbol);
    FOR_EACH (Entity *, function, r->found)
        add_subprogram(iteration, *function, arena);
    return r->found.count ? r->found.items[0]->type : NULL;
}

Iteration iteration_of(Resolution *program, const Node *iterator, Arena *arena) {
    Type *type = iterator->iterator.domain->type;
    bool is_of = has_flag(iterator, FLAG_OF), is_reverse = has_flag(iterator, FLAG_REVERSE);
    if (!type || (type_kind(type) == TYPE_UNKNOWN && iterator->iterator.domain->kind != NODE_RANGE))
        return (Iteration){.kind = ITERATE_UNKNOWN};
    if (is_of && type_kind(type) == TYPE_ACCESS)
        type = type->base->element;
    Iteration iteration = {.kind = is_of ? ITERATE_CONTAINER : ITERATE_ITERATOR};
    const Aspect *iterable = type_aspect(program, type, "iterable");
    if (iterable && iterable->value && iterable->value->kind == NODE_AGGREGATE) {
        FOR_EACH_NODE (association, iterable->value->aggregate.associations)
            add_subprogram(&iteration, association->association.value->entity, arena);
    } else if (!type->base->is_tagged) {
        bool is_array = type_kind(type) == TYPE_ARRAY;
        iteration.kind = !is_of ? ITERATE_RANGE : is_array ? ITERATE_ARRAY : ITERATE_UNKNOWN;
    } else if (is_of) {
        const Type *cursors =
            add_aspect_functions(program, &iteration, type, "default_iterator", arena);
        if (cursors)
            add_cursor_operations(program, &iteration, cursors, is_reverse, arena);
        add_aspect_functions(program, &iteration, type, "constant_indexing", arena);
        add_aspect_functions(program, &iteration, type, "variable_indexing", arena);
    } else {
        add_cursor_operations(program, &iteration, type, is_reverse, arena);
    }
    return iteration;
}
