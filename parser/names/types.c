/* Making types, and how they relate: views, descent, expected types (RM 8.6) and conformance. */
#include "parser/names/resolver.h"

Type *new_type(Resolution *r, TypeKind kind) {
    Type *type = ARENA_NEW(&r->arena, Type);
    type->base = type;
    type->kind = kind;
    return type;
}

Type *new_subtype(Resolution *r, Type *parent, Node *constraint) {
    Type *subtype = ARENA_NEW(&r->arena, Type);
    subtype->base = parent->base;
    subtype->parent = parent;
    subtype->constraint = constraint;
    subtype->is_class_wide = parent->is_class_wide;
    subtype->excludes_null = parent->excludes_null;
    return subtype;
}

Type *class_wide_type(Resolution *r, Type *type) {
    Type *base = type->base;
    if (base->kind == TYPE_UNKNOWN)
        return type;
    if (!base->class_wide) {
        base->class_wide = new_subtype(r, base, NULL);
        base->class_wide->is_class_wide = true;
    }
    return base->class_wide;
}

Type *anonymous_access(Resolution *r, Type *designated) {
    Type *type = new_type(r, TYPE_ACCESS);
    type->is_anonymous_access = true;
    type->element = designated;
    return type;
}

Type *any_array_of(Resolution *r, Type *element) {
    Type *base = element->base;
    if (!base->any_array) {
        base->any_array = new_type(r, TYPE_ARRAY);
        base->any_array->is_universal = true;
        base->any_array->element = base;
    }
    return base->any_array;
}

bool has_partial_view(const Type *type) {
    for (const Type *t = type->base; t; t = t->parent ? t->parent->base : NULL)
        if (t->revealer)
            return true;
    return false;
}

TypeKind view_kind(const Resolution *r, const Type *type) {
    const Type *base = type->base;
    /* The generic was legal, and its actuals are seen as the instantiation saw them. */
    if (r->place.instance)
        return base->kind;
    for (const Type *t = base; t; t = t->parent && !t->is_tagged ? t->parent->base : NULL)
        if (t->revealer && !sees_private_part(r, t->revealer))
            return TYPE_PRIVATE;
    return base->kind;
}

Type *dereferenced(const Resolution *r, Type *type) {
    bool is_access = type_kind(type) == TYPE_ACCESS && view_kind(r, type) == TYPE_ACCESS;
    return is_access ? type->base->element : type;
}

bool is_wildcard(const Type *type) {
    return type->base->is_universal || type_kind(type) >= TYPE_ANY_COMPOSITE;
}

bool has_interface(const Type *type, const Type *progenitor) {
    FOR_EACH (Type *, own, type->interfaces)
        if ((*own)->base == progenitor->base)
            return true;
    return false;
}

bool is_descendant(const Type *type, const Type *ancestor) {
    ancestor = ancestor->base;
    for (; type; type = type->parent) {
        type = type->base;
        if (type == ancestor || has_interface(type, ancestor))
            return true;
    }
    return false;
}

bool is_boolean(const Resolution *r, const Type *type) {
    return type == r->standard.any_boolean ||
           (view_kind(r, type) == TYPE_ENUMERATION && is_descendant(type, r->standard.boolean));
}

bool has_unknown_ancestor(const Type *type) {
    for (; type; type = type->base->parent) {
        if (type_kind(type) == TYPE_UNKNOWN)
            return true;
        FOR_EACH (Type *, progenitor, type->base->interfaces)
            if (type_kind(*progenitor) == TYPE_UNKNOWN)
                return true;
    }
    return false;
}

static bool fits_array_wildcard(const Resolution *r, const Type *type, const Type *wildcard) {
    if (view_kind(r, type) == TYPE_ARRAY)
        return type->base->indices.count == 1 &&
               fit(r, type->base->element, wildcard->element) != NO_FIT;
    return wildcard->element == r->standard.any_character && type_aspect(r, type, "string_literal");
}

/* Whether a specific type is in the class that a wildcard stands for. */
static bool is_in_class(const Resolution *r, const Type *type, const Type *wildcard) {
    TypeKind kind = view_kind(r, type);
    switch (wildcard->kind) {
    case TYPE_INTEGER:
        return kind == TYPE_INTEGER || kind == TYPE_MODULAR ||
               type_aspect(r, type, "integer_literal");
    case TYPE_FLOAT:
        return kind == TYPE_FLOAT || kind == TYPE_FIXED || type_aspect(r, type, "real_literal");
    case TYPE_FIXED:
        return kind == TYPE_FIXED;
    case TYPE_ENUMERATION:
        return wildcard->is_character ? kind == TYPE_ENUMERATION && type->base->is_character
                                      : is_boolean(r, type);
    case TYPE_ARRAY:
        return fits_array_wildcard(r, type, wildcard);
    case TYPE_ANY_COMPOSITE:
        return kind == TYPE_ARRAY || kind == TYPE_RECORD || type_aspect(r, type, "aggregate");
    default:
        return kind == TYPE_ACCESS || kind == TYPE_SUBPROGRAM_ACCESS;
    }
}

static bool wildcards_overlap(const Resolution *r, const Type *a, const Type *b) {
    if (a->kind > b->kind)
        return wildcards_overlap(r, b, a);
    if (a->kind == TYPE_ARRAY && b->kind == TYPE_ARRAY)
        return fit(r, a->element, b->element) != NO_FIT;
    return (a->kind == TYPE_FLOAT && b->kind == TYPE_FIXED) ||
           (a->kind == TYPE_ARRAY && b->kind == TYPE_ANY_COMPOSITE);
}

/* The rules that need no implicit conversion. */
static int fit_directly(const Type *expected, const Type *actual) {
    if (expected->base == actual->base)
        return actual->is_class_wide && !expected->is_class_wide;
    if (type_kind(expected) == TYPE_UNKNOWN || type_kind(actual) == TYPE_UNKNOWN)
        return 0;
    if (expected->is_class_wide && is_descendant(actual, expected))
        return 0;
    return expected->is_class_wide && has_unknown_ancestor(actual) ? 1 : NO_FIT;
}

static int fit_access(const Resolution *r, const Type *expected, const Type *actual) {
    TypeKind kind = view_kind(r, expected);
    if (kind != view_kind(r, actual))
        return NO_FIT;
    int cost = kind == TYPE_ACCESS ? fit_directly(expected->element, actual->element)
               : conforms(expected->profile, actual->profile, 0) ? 0
                                                                 : NO_FIT;
    return cost == NO_FIT ? NO_FIT
                          : cost + (expected->is_anonymous_access != actual->is_anonymous_access);
}

int fit(const Resolution *r, const Type *expected, const Type *actual) {
    if (actual == r->standard.none)
        return expected == actual ? 0 : NO_FIT;
    if (!expected)
        return 0;
    int cost = fit_directly(expected, actual);
    if (cost != NO_FIT)
        return cost;
    const Type *a = expected->base, *b = actual->base;
    if (is_wildcard(a) && is_wildcard(b))
        return wildcards_overlap(r, a, b) ? 0 : NO_FIT;
    if (is_wildcard(a) || is_wildcard(b))
        return (is_wildcard(a) ? is_in_class(r, b, a) : is_in_class(r, a, b)) ? 0 : NO_FIT;
    return a->is_anonymous_access || b->is_anonymous_access ? fit_access(r, a, b) : NO_FIT;
}

static int specificity(const Resolution *r, const Type *type) {
    if (type == r->standard.any)
        return 0;
    if (is_wildcard(type)) {
        bool is_vague = type_kind(type) == TYPE_ANY_COMPOSITE || type_kind(type) == TYPE_FLOAT ||
                        (type->base->element && is_wildcard(type->base->element));
        return is_vague ? 1 : 2;
    }
    if (type_kind(type) == TYPE_UNKNOWN)
        return 3;
    return type->base->is_anonymous_access ? 4 : 5;
}

Type *common_type(Resolution *r, Type *a, Type *b) {
    if (fit(r, a, b) == NO_FIT)
        return fit(r, b, a) == NO_FIT ? NULL : b;
    return specificity(r, b) > specificity(r, a) ? b : a;
}

bool is_same_type(const Type *a, const Type *b) {
    if (!a || !b)
        return a == b;
    const Type *x = a->base, *y = b->base;
    if (x == y)
        return a->is_class_wide == b->is_class_wide;
    if (x->kind == TYPE_UNKNOWN || y->kind == TYPE_UNKNOWN)
        return true;
    if (!x->is_anonymous_access || !y->is_anonymous_access || x->kind != y->kind)
        return false;
    return x->profile ? conforms(x->profile, y->profile, 0) : is_same_type(x->element, y->element);
}

bool conforms(const Entity *a, const Entity *b, uint32_t skipped) {
    if (a->parameters.count + skipped != b->parameters.count || !is_same_type(a->type, b->type))
        return false;
    for (uint32_t i = 0; i < a->parameters.count; i++)
        if (!is_same_type(a->parameters.items[i]->type, b->parameters.items[i + skipped]->type))
            return false;
    return true;
}

Type *operand_type(Type *type) {
    return type->base->is_anonymous_access && type->base->element ? type->base->element : type;
}

static bool is_operand_of(Type *operand, const Type *type) {
    operand = operand_type(operand);
    return operand->base == type->base && !operand->is_class_wide;
}

bool operates_on(const Entity *subprogram, const Type *type) {
    FOR_EACH (Entity *, parameter, subprogram->parameters)
        if (is_operand_of((*parameter)->type, type))
            return true;
    return subprogram->type && is_operand_of(subprogram->type, type);
}

Node *type_constraint(const Type *type) {
    while (type && !type->constraint)
        type = type->parent;
    return type ? type->constraint : NULL;
}
