/* Instantiation (RM 12.3). The generic's tree is copied and resolved at the place where the generic
 * stands, with each formal declared as a view of its actual. Where the actuals make a name in the
 * copy ambiguous, what it meant in the generic decides (see generic_choice). */
#include "parser/names/resolver.h"

/* Instances that each hold two of the one before grow without bound. */
enum { MAX_INSTANCES = 100000, MAX_INSTANCE_DEPTH = 200, MAX_COPIED_MEGABYTES = 64 };

typedef struct {
    Entity *entity;
    Place outside;    /* the place of the instantiation */
    Node *positional; /* the next such association */
    bool has_box;     /* a formal package leaves open all that it does not give */
} Instantiation;

/* Goes from the copy to the place of the instantiation, or back. */
static void switch_place(Resolution *r, Instantiation *in) {
    Place other = in->outside;
    in->outside = r->place;
    r->place = other;
}

static Symbol choice_symbol(const Node *association) {
    const Node *choice = association->association.choices;
    return choice && choice->kind != NODE_OTHERS ? choice->symbol : NO_SYMBOL;
}

/* The association for the formal of that name, or NULL. */
static Node *next_association(Instantiation *in, Symbol formal) {
    Node *positional = in->positional;
    if (positional && !positional->association.choices) {
        in->positional = positional->next;
        return positional;
    }
    FOR_EACH_NODE (association, positional)
        if (choice_symbol(association) == formal && !association->entity)
            return association;
    return NULL;
}

static Node *actual_of(const Node *association) {
    Node *value = association ? association->association.value : NULL;
    return value && value->kind != NODE_BOX ? value : NULL;
}

static void note_formal(Resolution *r, Instantiation *in, Entity *formal, Node *association) {
    formal->is_formal = true;
    /* The formals of a subprogram are elaborated once, not at each call. */
    if (in->entity->kind != ENTITY_PACKAGE)
        formal->scope = in->entity->scope;
    append_entity(&r->arena, &in->entity->instance->formals, formal);
    if (!association)
        return;
    association->entity = formal;
    if (association->association.choices)
        refer(as_name(association->association.choices), formal);
}

static void bind_objects(Resolution *r, Instantiation *in, Node *formal) {
    bool is_variable = has_flag(formal, FLAG_OUT);
    declare_objects(r, formal, is_variable ? ENTITY_RENAMING : ENTITY_CONSTANT);
    FOR_EACH_NODE (name, formal->object.names) {
        Entity *object = name->entity;
        Node *association = next_association(in, name->symbol), *actual = actual_of(association);
        if (actual) {
            switch_place(r, in);
            if (is_variable)
                object->type = resolve_renamed_object(r, actual, object->type);
            else
                resolve_expression(r, actual, object->type);
            switch_place(r, in);
            object->value = actual;
        } else if (is_variable && !object->value) {
            object->kind = ENTITY_VARIABLE;
        }
        note_formal(r, in, object, association);
    }
}

/* A formal type that is derived from another formal has what that one has, not what its actual has
 * (RM 12.5.1(21)). */
static void declare_ancestor_primitives(Resolution *r, Type *actual, Node *ancestor) {
    resolve_subtype(r, ancestor);
    while (ancestor->entity && ancestor->entity->is_formal &&
           ancestor->entity->kind == ENTITY_TYPE) {
        const Node *definition = ancestor->entity->declaration->type_declaration.definition;
        if (!definition || definition->kind != NODE_DERIVED_TYPE ||
            !definition->derived.parent->type)
            break;
        ancestor = definition->derived.parent;
    }
    declare_formal_primitives(r, actual, ancestor->type);
}

static void bind_type(Resolution *r, Instantiation *in, Node *formal, Node *actual) {
    Type *type = r->standard.unknown;
    if (actual) {
        switch_place(r, in);
        type = resolve_subtype(r, actual);
        switch_place(r, in);
    } else if (formal->type_declaration.default_subtype) {
        type = resolve_subtype(r, formal->type_declaration.default_subtype);
    }
    Entity *entity = define(r, ENTITY_TYPE, formal->type_declaration.name, formal);
    entity->type = type;
    entity->value = actual;
    declare(r, entity);
    Node *definition = formal->type_declaration.definition;
    Node *progenitors = NULL;
    if (definition && definition->kind == NODE_DERIVED_TYPE) {
        declare_ancestor_primitives(r, type, definition->derived.parent);
        progenitors = definition->derived.interfaces;
    } else if (definition && definition->kind == NODE_INTERFACE_TYPE) {
        progenitors = definition->list.items;
    }
    FOR_EACH_NODE (progenitor, progenitors)
        declare_ancestor_primitives(r, type, progenitor);
}

/* The name that a box stands for. It is not in the text, so its span is empty. */
static Node *implicit_actual(Resolution *r, const Instantiation *in, const Node *name) {
    Span span = in->entity->span;
    span.end = span.begin;
    Node *actual = node_new(&r->arena, name->kind, span);
    actual->symbol = name->symbol;
    PUSH(&r->copies, actual);
    return actual;
}

static void bind_subprogram(Resolution *r, Instantiation *in, Node *formal, Node *actual) {
    Entity *subprogram = specify_subprogram(r, formal, formal->subprogram.profile);
    Node *fallback = formal->subprogram.value;
    subprogram->is_abstract = false;
    if (!actual && fallback && fallback->kind == NODE_BOX)
        actual = implicit_actual(r, in, formal->subprogram.name);
    if (actual) {
        switch_place(r, in);
        rename_subprogram(r, subprogram, actual);
        switch_place(r, in);
    } else if (fallback && fallback->kind != NODE_NULL_LITERAL) {
        rename_subprogram(r, subprogram, fallback);
    }
    introduce_subprogram(r, subprogram);
    note_aspects(r, subprogram, formal->subprogram.aspects);
}

static void bind_package(Resolution *r, Instantiation *in, Node *formal, Node *actual) {
    switch_place(r, in);
    Entity *package = actual ? resolve_entity_name(r, actual) : NULL;
    switch_place(r, in);
    bool is_known = package && package->kind == ENTITY_PACKAGE;
    Entity *view =
        define(r, is_known ? ENTITY_PACKAGE : ENTITY_UNKNOWN, formal->instance.name, formal);
    view->alias = is_known ? package : NULL;
    view->value = actual;
    declare(r, view);
}

static void bind_formal(Resolution *r, Instantiation *in, Node *formal) {
    if (formal->kind == NODE_PRAGMA || formal->kind == NODE_USE_CLAUSE) {
        resolve_declaration(r, formal, NULL);
        return;
    }
    if (formal->kind == NODE_FORMAL_OBJECT) {
        bind_objects(r, in, formal);
        return;
    }
    Node *association = next_association(in, formal->declaration.names->symbol);
    Node *actual = actual_of(association);
    if (!actual && (association || in->has_box))
        declare_formal(r, formal);
    else if (formal->kind == NODE_FORMAL_TYPE)
        bind_type(r, in, formal, actual);
    else if (formal->kind == NODE_FORMAL_SUBPROGRAM)
        bind_subprogram(r, in, formal, actual);
    else
        bind_package(r, in, formal, actual);
    note_formal(r, in, formal->entity, association);
}

/* The place for a copy: the generic's own, where the regions of generic parents are replaced by
 * those of their instances. */
static void move_to_copy(Resolution *r, Place place, Entity *entity, Part part) {
    bool in_generic = entity->instance->is_in_generic;
    r->place = save_place(r, place);
    r->place.instance = entity->instance;
    r->place.in_generic = in_generic;
    for (const Entity *parent = entity->instance->parent; parent; parent = parent->instance->parent)
        for (Scope *scope = r->place.scope; scope; scope = scope->outer)
            if (scope->region == parent->instance->generic->region)
                *scope = (Scope){scope->outer, parent->region, scope->part, UINT32_MAX};
    enter_region(r, region_of(r, entity), part);
}

static bool has_box(const Node *instantiation) {
    if (instantiation->kind != NODE_FORMAL_PACKAGE)
        return false;
    FOR_EACH_NODE (association, instantiation->instance.actuals)
        if (!choice_symbol(association) && association->association.value->kind == NODE_BOX)
            return true;
    return false;
}

/* Reports the first limit that the program passes. From then on nothing is instantiated. */
static bool is_within_limits(Resolution *r, Span span) {
    if (r->instances > MAX_INSTANCES)
        return false;
    uint32_t depth = 1;
    const Instance *outermost = r->place.instance;
    for (; outermost && outermost->enclosing; depth++)
        outermost = outermost->enclosing;
    if (outermost)
        span = outermost->instantiation->instance.original->span;
    if (r->instances == MAX_INSTANCES)
        report(r->diagnostics, SEVERITY_ERROR, span,
               "the program has more than %d instances of generic units", MAX_INSTANCES);
    else if (depth == MAX_INSTANCE_DEPTH)
        report(r->diagnostics, SEVERITY_ERROR, span,
               "instances are nested too deeply in this one: the limit is %d levels",
               MAX_INSTANCE_DEPTH);
    else if (outermost && outermost->copied >> 20 >= MAX_COPIED_MEGABYTES)
        report(r->diagnostics, SEVERITY_ERROR, span,
               "this instance, with those in it, is too large: the limit is %d MB of syntax trees",
               MAX_COPIED_MEGABYTES);
    else
        return ++r->instances;
    r->instances = MAX_INSTANCES + 1;
    return false;
}

static Node *copy_for(Resolution *r, Instance *instance, const Node *original) {
    size_t before = r->arena.total;
    Node *copy = copy_tree(r, original);
    while (instance->enclosing)
        instance = instance->enclosing;
    instance->copied += r->arena.total - before;
    return copy;
}

static bool may_instantiate(Resolution *r, const Entity *generic, const Node *node) {
    Span span = node->instance.original->span;
    if (!generic || generic->kind == ENTITY_UNKNOWN)
        return false;
    if (!generic->generic) {
        warn_unresolved(r, span, "it is not a generic unit");
        return false;
    }
    bool is_circular = !generic->generic->declaration;
    for (const Instance *outer = r->place.instance; outer; outer = outer->enclosing)
        is_circular |= is_same_declaration(outer->generic, generic);
    if (is_circular)
        warn_unresolved(r, span, "it is instantiated within itself");
    return !is_circular && is_within_limits(r, span);
}

/* Actuals that match no formal may be any kind of name, or an expression. */
static void resolve_stray_actuals(Resolution *r, Node *node) {
    FOR_EACH_NODE (association, node->instance.actuals) {
        Node *actual = actual_of(association);
        if (!actual || association->entity)
            continue;
        if (actual->kind == NODE_IDENTIFIER || actual->kind == NODE_SELECTED)
            resolve_entity_name(r, actual);
        else if (actual->kind != NODE_OPERATOR_SYMBOL)
            resolve_expression(r, actual, r->standard.unknown);
    }
}

/* An unknown subprogram instance hides nothing, but any call of that name may be of it. */
static void declare_unknown_instance(Resolution *r, Node *node) {
    Entity *entity = define(r, ENTITY_UNKNOWN, node->instance.name, node);
    resolve_stray_actuals(r, node);
    if (node->kind == NODE_FORMAL_PACKAGE || has_flag(node, FLAG_PACKAGE))
        declare(r, entity);
    else
        r->place.scope->region->is_open_ended = true;
}

static void copy_declaration(Resolution *r, Entity *entity, Node *node) {
    const Generic *generic = entity->instance->generic->generic;
    Node *copy = copy_for(r, entity->instance, generic->declaration), *unit = copy->generic.unit;
    Instantiation in = {entity, r->place, node->instance.actuals, has_box(node)};
    copy->entity = unit->entity = unit->declaration.names->entity = entity;
    entity->declaration = unit;
    move_to_copy(r, generic->at_declaration, entity, PART_FORMAL);
    uint32_t first_aspect = r->pending.count;
    FOR_EACH_NODE (formal, copy->generic.formals)
        bind_formal(r, &in, formal);
    resolve_generic_unit(r, entity, unit);
    resolve_pending_aspects(r, first_aspect);
    r->place = in.outside;
}

void resolve_instantiation(Resolution *r, Node *node) {
    Entity *named = ultimate_entity(resolve_generic_name(r, node->instance.original));
    if (!may_instantiate(r, named, node)) {
        declare_unknown_instance(r, node);
        return;
    }
    Entity *generic = named->generic->entity;
    Entity *entity = define(r, generic->kind, node->instance.name, node);
    entity->is_predefined |= generic->is_predefined;
    entity->instance = ARENA_NEW(&r->arena, Instance);
    *entity->instance = (Instance){.generic = generic,
                                   .instantiation = node,
                                   .is_in_generic = r->place.in_generic,
                                   .parent = named == generic ? NULL : named->scope,
                                   .enclosing = r->place.instance};
    region_of(r, entity)->may_adopt = generic->is_library_unit;
    copy_declaration(r, entity, node);
    resolve_stray_actuals(r, node);
    /* Pragmas that follow the generic, such as Import, hold for its instances. */
    if (!entity->aspects && generic->kind != ENTITY_PACKAGE && aspect_of(r, generic, "import"))
        entity->aspects = generic->aspects;
    if (is_callable(entity))
        introduce_subprogram(r, entity);
    else
        declare(r, entity);
    note_aspects(r, entity, node->instance.aspects);
}

void instantiate_body(Resolution *r, Entity *instance) {
    const Generic *generic = instance->instance->generic->generic;
    if (!generic->body)
        return;
    Place saved = r->place;
    move_to_copy(r, generic->at_body, instance, PART_BODY);
    leave_region(r);
    resolve_body_of(r, instance, copy_for(r, instance->instance, generic->body));
    r->place = saved;
}
