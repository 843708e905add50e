/* The traits of types, computed once for each from those of its parts. */
#include "parser/flow/types/traits.h"

#include "base/memory.h"
#include "parser/flow/expressions/expressions.h"
#include "parser/flow/graph/catalog.h"
#include "parser/flow/revision/journal.h"

#include <string.h>

static const char containers[] = "vector list map set tree holder queue";
/* The units whose private types, other than those below, are plain values. */
static const char *const value_units[] = {
    "ada.calendar",     "ada.exceptions", "ada.execution_time",  "ada.finalization",
    "ada.numerics",     "ada.real_time",  "ada.streams.root",    "ada.strings",
    "ada.synchronous_", "ada.tags",       "system.storage_pools"};

static const struct {
    const char *names;
    uint32_t traits;
} library_types[] = {
    {"suspension_object", TRAIT_INITIALIZED | TRAIT_LIMITED | TRAIT_ATOMIC},
    {"synchronous_barrier", TRAIT_INITIALIZED | TRAIT_LIMITED | TRAIT_ATOMIC},
    {"generator", TRAIT_INITIALIZED | TRAIT_INDIVIDUAL | TRAIT_LIMITED | TRAIT_ACCESS},
};

static bool is_library_private(const Type *base) {
    return base->entity && base->entity->is_predefined && !base->entity->is_formal &&
           (base->revealer || base->kind == TYPE_PRIVATE);
}

/* The private type of the library that it is or descends from, or NULL. */
static Type *library_ancestor(const Type *type) {
    for (; type; type = type->base->parent)
        if (is_library_private(type->base))
            return type->base;
    return NULL;
}

bool is_library_type(const Flow *flow, const Type *type, const char *names) {
    const Type *ancestor = library_ancestor(type);
    return ancestor && is_among(symbol_text(flow->symbols, ancestor->entity->name), names);
}

/* The instance of Ada.Containers that declares a container type, or NULL. */
static const Entity *container_instance(const Flow *flow, const Type *type) {
    const Type *declared = type_kind(type) == TYPE_PROTECTED ? type->base : library_ancestor(type);
    const Entity *entity = declared ? declared->entity : NULL;
    if (!entity || !entity->is_predefined ||
        !is_among(symbol_text(flow->symbols, entity->name), containers))
        return NULL;
    return enclosing_instance(entity);
}

bool is_container(const Flow *flow, const Type *type) {
    return type && container_instance(flow, type);
}

bool is_modelled(const Entity *component) {
    const Type *owner = component->scope ? component->scope->type : NULL;
    return !component->is_predefined || !owner ||
           (!is_library_private(owner->base) && type_kind(owner) != TYPE_PROTECTED);
}

TypeKind modelled_kind(const Type *type) {
    const Type *ancestor = library_ancestor(type);
    bool is_extension = type->base->is_tagged && type->base != ancestor;
    return ancestor && !is_extension ? TYPE_PRIVATE : type_kind(type);
}

bool has_fixed_shape(Flow *flow, Type *type) {
    return visible_kind(type) == TYPE_RECORD && !type->base->is_tagged &&
           !type->base->discriminants.count && !is_container(flow, type);
}

static void visit_formal_types(Flow *flow, const Entity *instance,
                               void (*visit)(Flow *, Type *, void *), void *context) {
    FOR_EACH (EntityRef, formal, instance->instance->formals) {
        const Entity *package = (*formal)->kind == ENTITY_PACKAGE ? ultimate_entity(*formal) : NULL;
        if ((*formal)->kind == ENTITY_TYPE && (*formal)->type)
            visit(flow, (*formal)->type, context);
        else if (package && package->instance)
            visit_formal_types(flow, package, visit, context);
    }
}

void visit_part_types(Flow *flow, Type *type, void (*visit)(Flow *, Type *, void *),
                      void *context) {
    const Type *base = type->base;
    const Entity *instance = container_instance(flow, type);
    if (instance)
        visit_formal_types(flow, instance, visit, context);
    if (visible_kind(type) == TYPE_ARRAY && base->element)
        visit(flow, base->element, context);
    FOR_EACH (EntityRef, discriminant, base->discriminants)
        if ((*discriminant)->type)
            visit(flow, (*discriminant)->type, context);
    FOR_EACH (EntityRef, component, base->components)
        if (is_modelled(*component) && (*component)->type)
            visit(flow, (*component)->type, context);
}

Entity *own_primitive(Flow *flow, const Type *type, const char *name) {
    Entity *primitive = primitive_named(flow->names, type, name);
    if (!primitive || primitive->is_predefined || primitive->is_abstract || primitive->op)
        return NULL;
    const Node *declaration = primitive->declaration;
    return declaration && declaration->kind == NODE_NULL_PROCEDURE ? NULL : primitive;
}

static uint32_t library_traits(Flow *flow, const Type *ancestor) {
    if (is_container(flow, ancestor))
        return 0;
    for (size_t i = 0; i < COUNT_OF(library_types); i++)
        if (is_library_type(flow, ancestor, library_types[i].names))
            return library_types[i].traits;
    const char *name = expanded_name(flow->names, ancestor->entity, &flow->scratch);
    for (size_t i = 0; i < COUNT_OF(value_units); i++)
        if (strncmp(name, value_units[i], strlen(value_units[i])) == 0)
            return 0;
    return TRAIT_ACCESS;
}

static uint32_t default_traits(Flow *flow, const Node *value) {
    if (!value)
        return 0;
    return TRAIT_INITIALIZED | (has_effects(flow, value) ? TRAIT_INDIVIDUAL : 0);
}

static uint32_t controlled_traits(Flow *flow, const Type *base) {
    if (!base->is_tagged || !is_controlled(flow->names, base))
        return 0;
    return (own_primitive(flow, base, "initialize") ? TRAIT_INITIALIZED | TRAIT_INDIVIDUAL : 0) |
           (own_primitive(flow, base, "adjust") ? TRAIT_ADJUSTED : 0) |
           (own_primitive(flow, base, "finalize") ? TRAIT_FINALIZED : 0);
}

static uint32_t record_traits(Flow *flow, const Type *base) {
    uint32_t traits = controlled_traits(flow, base);
    if (base->discriminants.count)
        traits |= TRAIT_INITIALIZED;
    FOR_EACH (EntityRef, discriminant, base->discriminants)
        traits |= default_traits(flow, (*discriminant)->value);
    FOR_EACH (EntityRef, component, base->components)
        if (is_modelled(*component))
            traits |= default_traits(flow, (*component)->value);
    for (const Type *parent = base->parent; parent; parent = parent->base->parent)
        if (type_kind(parent) == TYPE_UNKNOWN)
            traits |= TRAIT_ACCESS;
    return traits | (own_primitive(flow, base, "\"=\"") ? TRAIT_EQUALITY : 0);
}

/* Apart from what its parts give it. */
static uint32_t own_traits(Flow *flow, Type *base) {
    static const uint32_t active = TRAIT_INITIALIZED | TRAIT_INDIVIDUAL | TRAIT_LIMITED;
    const Type *ancestor = library_ancestor(base);
    uint32_t traits = ancestor ? library_traits(flow, ancestor) : 0;
    switch (visible_kind(base)) {
    case TYPE_ACCESS:
    case TYPE_SUBPROGRAM_ACCESS:
        return TRAIT_ACCESS | TRAIT_INITIALIZED;
    case TYPE_TASK:
        return TRAIT_ACCESS | TRAIT_TASK | active;
    case TYPE_PROTECTED:
        return record_traits(flow, base) | active;
    case TYPE_RECORD:
        return traits | record_traits(flow, base) | (base->is_limited ? TRAIT_LIMITED : 0);
    case TYPE_ARRAY:
        return type_aspect(flow->names, base, "default_component_value") ? TRAIT_INITIALIZED : 0;
    case TYPE_PRIVATE:
        return !ancestor ? TRAIT_ACCESS
                         : traits | (base->discriminants.count ? TRAIT_INITIALIZED : 0);
    default:
        if (!is_scalar(base))
            return TRAIT_ACCESS;
        return type_aspect(flow->names, base, "default_value") ? TRAIT_INITIALIZED : 0;
    }
}

static uint32_t traits_of(Flow *flow, Type *type);

static void add_part_traits(Flow *flow, Type *part, void *traits) {
    *(uint32_t *)traits |= traits_of(flow, part) & ~(uint32_t)TRAIT_ATOMIC;
}

static uint32_t specific_traits(Flow *flow, Type *base) {
    uint32_t traits = map_get(&flow->traits, pointer_key(base));
    if (traits != NONE)
        return traits;
    map_put(&flow->traits, pointer_key(base), TRAIT_ACCESS); /* for a type that holds itself */
    traits = 0;
    visit_part_types(flow, base, add_part_traits, &traits);
    if (visible_kind(base) == TYPE_PRIVATE) /* a container starts empty */
        traits &= ~(uint32_t)(TRAIT_INITIALIZED | TRAIT_INDIVIDUAL);
    traits |= own_traits(flow, base);
    if (type_aspect(flow->names, base, "atomic") ||
        type_aspect(flow->names, base, "atomic_components"))
        traits |= TRAIT_ATOMIC;
    map_put(&flow->traits, pointer_key(base), traits);
    return traits;
}

/* An extension may add anything. */
static uint32_t class_traits(const Flow *flow, const Type *base) {
    uint32_t traits = TRAIT_ACCESS | TRAIT_EQUALITY;
    if (base->is_limited || base->is_synchronized)
        traits |= TRAIT_LIMITED | TRAIT_TASK;
    if (flow->has_controlled)
        traits |= TRAIT_ADJUSTED | TRAIT_FINALIZED;
    return traits;
}

static uint32_t traits_of(Flow *flow, Type *type) {
    if (!type)
        return TRAIT_ACCESS;
    uint32_t traits = specific_traits(flow, type->base);
    return type->is_class_wide ? traits | class_traits(flow, type->base) : traits;
}

bool has_trait(Flow *flow, Type *type, uint32_t traits) { return traits_of(flow, type) & traits; }

typedef struct {
    const char *name;
    Map seen;
    Entities found;
} Search;

static Entity *operation_of(Flow *flow, const Type *type, const char *name) {
    if (name[0] == '"') /* only the equality of a record composes (RM 4.5.2(15)) */
        return visible_kind(type) == TYPE_RECORD ? own_primitive(flow, type, name) : NULL;
    const Aspect *aspect = type_aspect(flow->names, type, name);
    Entity *given = aspect && aspect->value ? aspect->value->entity : NULL;
    return given && is_callable(given) && !given->is_predefined ? given : NULL;
}

static void search_operations(Flow *flow, Type *type, void *context) {
    Search *search = context;
    if (!map_add(&search->seen, pointer_key(type->is_class_wide ? type : type->base)))
        return;
    Entity *found = operation_of(flow, type, search->name);
    if (found)
        PUSH(&search->found, found);
    if (type->base->is_tagged && type->base->parent)
        search_operations(flow, type->base->parent, search);
    if (type->is_class_wide)
        note_fact(flow, FACT_READS_LISTS);
    for (uint32_t i = 0; type->is_class_wide && i < flow->tagged_types.count; i++)
        if (is_descendant(flow->tagged_types.items[i], type))
            search_operations(flow, flow->tagged_types.items[i], search);
    visit_part_types(flow, type, search_operations, search);
}

Entities part_operations(Flow *flow, Type *type, const char *name) {
    Search search = {.name = name};
    if (type)
        search_operations(flow, type, &search);
    map_free(&search.seen);
    return search.found;
}
