/* Gives the program's entities their ids in the graph. */
#include "parser/flow/graph/catalog.h"

#include "base/memory.h"
#include "parser/flow/bodies.h"
#include "parser/flow/graph/steps.h"
#include "parser/flow/revision/journal.h"
#include "parser/flow/types/traits.h"

#include <string.h>

/* Maps that are keyed both by entities and by names keep them apart so. */
static uint64_t entity_key(const Entity *entity) { return pair_key(0, entity->id); }
static uint64_t symbol_key(Symbol name) { return pair_key(1, name); }

/* ---- Names ---- */

const char *source_text(Flow *flow, Span span) {
    return span.file == NONE ? "" : span_one_line(flow->sources, span, &flow->program->arena);
}

/* The span of an entity is one token, even for a child unit. */
static Text spelling_of(const Flow *flow, const Entity *entity) {
    if (entity->span.file != NONE)
        return span_text(flow->sources, entity->span);
    const char *text = symbol_text(flow->symbols, entity->name);
    return (Text){text, (uint32_t)strlen(text)};
}

const char *simple_name(Flow *flow, const Entity *entity) {
    Text name = spelling_of(flow, entity);
    return arena_string(&flow->program->arena, name.text, name.length);
}

/* The next entity outwards that is part of an expanded name, or NULL. */
static const Entity *named_scope(const Entity *entity) {
    do
        entity = entity->scope;
    while (entity && entity->scope && entity->name == NO_SYMBOL);
    return entity && entity->scope ? entity : NULL;
}

const char *full_spelling(Flow *flow, const Entity *entity) {
    size_t size = 0;
    for (const Entity *part = entity; part; part = named_scope(part))
        size += spelling_of(flow, part).length + 1;
    char *name = arena_allocate(&flow->program->arena, size), *at = name + size - 1;
    for (const Entity *part = entity; part; part = named_scope(part)) {
        Text text = spelling_of(flow, part);
        at -= text.length;
        memcpy(at, text.text, text.length);
        if (at > name)
            *--at = '.';
    }
    return name;
}

bool has_name(const Flow *flow, const Entity *entity, const char *name) {
    return entity && strcmp(symbol_text(flow->symbols, entity->name), name) == 0;
}

bool is_among(const char *word, const char *words) {
    size_t length = strlen(word);
    for (const char *at = words; length && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

/* ---- Variables ---- */

const Expr *new_variable(Flow *flow, Variable variable, bool holds_access) {
    return variable_expr(flow, own_variable(flow, variable), holds_access);
}

/* One that is made for whichever body asks first, and so belongs to none. */
static const Expr *new_shared_variable(Flow *flow, Variable variable, bool holds_access) {
    VariableId id = flow->program->variables.count;
    PUSH(&flow->program->variables, variable);
    return variable_expr(flow, id, holds_access);
}

const Expr *new_heap_object(Flow *flow, const char *name, Span span) {
    VariableId id = own_variable(flow, (Variable){name, span, NONE, VARIABLE_HEAP, false});
    return expr_with_id(flow, EXPR_NEW, id, NULL);
}

const Expr *hidden_constant(Flow *flow, const Expr *value, Span span) {
    if (value->is_fixed && value->depth < 8)
        return value;
    Variable variable = {source_text(flow, span), span, flow->frame.owner, VARIABLE_CONSTANT, 0};
    const Expr *constant = new_variable(flow, variable, value->holds_access);
    assign(flow, constant, value);
    return value->is_fixed ? as_fixed(flow, constant) : constant;
}

bool is_atomic_type(Flow *flow, Type *type) {
    while (type && type_kind(type) == TYPE_ARRAY && !has_trait(flow, type, TRAIT_ATOMIC))
        type = type->base->element;
    return type && (type_kind(type) == TYPE_PROTECTED || has_trait(flow, type, TRAIT_ATOMIC));
}

static bool is_atomic(Flow *flow, const Entity *object) {
    if (object->aspects && (aspect_of(flow->names, object, "atomic") ||
                            aspect_of(flow->names, object, "atomic_components")))
        return true;
    return is_atomic_type(flow, object->type);
}

static const Expr *make_object(Flow *flow, Entity *object, BodyId owner) {
    bool is_constant = object->kind == ENTITY_CONSTANT || object->kind == ENTITY_NUMBER;
    /* A constant may be changed through a pointer to itself, or by Adjust and Finalize. */
    bool is_immutable = is_constant && !has_trait(flow, object->type, TRAIT_MUTABLE);
    Variable variable = {simple_name(flow, object), object->span, owner,
                         is_immutable ? VARIABLE_CONSTANT : VARIABLE_OBJECT,
                         is_atomic(flow, object)};
    const Expr *place = (owner == NONE ? new_shared_variable : new_variable)(
        flow, variable, holds_access(flow, object->type));
    int64_t value;
    if (is_constant && object->value && static_value(flow->names, object->value, &value))
        place = as_fixed(flow, place);
    bind_object(flow, object, place);
    return place;
}

const Expr *declare_object(Flow *flow, Entity *object) {
    /* A deferred constant is declared twice, and a default expression in every body that uses it.
     */
    const Expr *place = bound_place(flow, object);
    if (place && place->kind == EXPR_VARIABLE &&
        flow->program->variables.items[place->id].owner == flow->frame.owner)
        return place;
    note_declared(flow, object);
    return make_object(flow, object, flow->frame.owner);
}

void bind_object(Flow *flow, const Entity *object, const Expr *place) {
    while (flow->places.count <= object->id)
        PUSH(&flow->places, NULL);
    flow->places.items[object->id] = place;
}

const Expr *bound_place(const Flow *flow, const Entity *object) {
    return object->id < flow->places.count ? flow->places.items[object->id] : NULL;
}

const Expr *object_place(Flow *flow, Entity *object) {
    const Expr *place = bound_place(flow, object);
    return place ? place : make_object(flow, object, NONE);
}

static const Expr *new_state(Flow *flow, uint64_t key, const char *name, bool holds_access) {
    /* The library synchronises its own state, or leaves its meaning open. */
    Variable variable = {name, NO_SPAN, NONE, VARIABLE_STATE, true};
    const Expr *state = new_shared_variable(flow, variable, holds_access);
    map_put_pointer(&flow->states, key, (void *)state);
    return state;
}

const Expr *named_state(Flow *flow, const char *name, bool holds_access) {
    uint64_t key = symbol_key(symbol_of(flow->symbols, name));
    const Expr *state = map_get_pointer(&flow->states, key);
    return state ? state : new_state(flow, key, name, holds_access);
}

const Expr *unit_state(Flow *flow, const Entity *entity) {
    const Entity *instance = enclosing_instance(entity);
    const Entity *unit = instance ? instance : enclosing_unit(entity);
    const Expr *state = map_get_pointer(&flow->states, entity_key(unit));
    return state ? state : new_state(flow, entity_key(unit), full_spelling(flow, unit), true);
}

/* ---- Other ids ---- */

static ComponentId add_component(Flow *flow, uint64_t key, Component component) {
    ComponentId id = flow->program->components.count;
    PUSH(&flow->program->components, component);
    map_put(&flow->components, key, id);
    return id;
}

static uint32_t count_siblings(Flow *flow, const Entity *component) {
    Type *type = component->scope ? component->scope->type : NULL;
    if (!type || component->kind == ENTITY_UNKNOWN || !has_fixed_shape(flow, type))
        return 0;
    return type->base->components.count;
}

ComponentId component_id(Flow *flow, const Entity *component) {
    /* A discriminant that only renames its parent's is stored in it (RM 3.7(18)). */
    while (component->kind == ENTITY_DISCRIMINANT && component->alias)
        component = component->alias;
    ComponentId id = map_get(&flow->components, entity_key(component));
    if (id != NONE)
        return id;
    Component made = {simple_name(flow, component), count_siblings(flow, component),
                      is_atomic(flow, component)};
    return add_component(flow, entity_key(component), made);
}

ComponentId hidden_component(Flow *flow, const char *name) {
    uint64_t key = symbol_key(symbol_of(flow->symbols, name));
    ComponentId id = map_get(&flow->components, key);
    return id != NONE ? id : add_component(flow, key, (Component){name, 0, false});
}

static EntryId add_entry(Flow *flow, Entity *entry) {
    Type *owner = entry->scope->type;
    BodyId body =
        type_kind(owner) == TYPE_TASK ? task_body(flow, owner) : subprogram_body(flow, entry);
    bool is_interrupt = aspect_of(flow->names, entry, "address") != NULL; /* RM J.7.1 */
    EntryId id = flow->program->entries.count;
    Entry made = {full_spelling(flow, entry), entry->span, body, is_interrupt};
    PUSH(&flow->program->entries, made);
    map_put(&flow->entries, entity_key(entry), id);
    return id;
}

EntryId entry_id(Flow *flow, Entity *entry) {
    EntryId id = map_get(&flow->entries, entity_key(entry));
    if (id == NONE)
        id = add_entry(flow, entry);
    note_need(flow, NEED_ENTRY, id);
    return id;
}

static const char *const reserved_exceptions[RESERVED_EXCEPTIONS][2] = {
    [EXCEPTION_CONSTRAINT] = {"Constraint_Error", "constraint_error numeric_error"},
    [EXCEPTION_PROGRAM] = {"Program_Error", "program_error"},
    [EXCEPTION_STORAGE] = {"Storage_Error", "storage_error"},
    [EXCEPTION_TASKING] = {"Tasking_Error", "tasking_error"},
    [EXCEPTION_ABORT] = {"abort", ""},
};

ExceptionId exception_id(Flow *flow, const Node *name) {
    Entity *entity = name->entity ? ultimate_entity(name->entity) : NULL;
    if (entity && entity->kind != ENTITY_EXCEPTION)
        entity = NULL;
    for (ExceptionId id = 0; entity && entity->span.file == NONE && id < RESERVED_EXCEPTIONS; id++)
        if (is_among(symbol_text(flow->symbols, entity->name), reserved_exceptions[id][1]))
            return id;
    uint64_t key = entity ? entity_key(entity) : symbol_key(name->symbol);
    ExceptionId id = map_get(&flow->exceptions, key);
    if (id != NONE)
        return id;
    /* An unknown exception may rename one of the library's. */
    Exception made = {entity ? full_spelling(flow, entity) : source_text(flow, name->span),
                      !entity || entity->is_predefined};
    id = flow->program->exceptions.count;
    PUSH(&flow->program->exceptions, made);
    map_put(&flow->exceptions, key, id);
    return id;
}

void reserve_ids(Flow *flow) {
    hidden_component(flow, "'Range");
    hidden_component(flow, "'Tag");
    for (ExceptionId id = 0; id < RESERVED_EXCEPTIONS; id++)
        PUSH(&flow->program->exceptions,
             (Exception){reserved_exceptions[id][0], id != EXCEPTION_ABORT});
}

/* ---- Definitions that need themselves ---- */

/* Records that each hold two of the one before have exponentially many defaults. */
enum { MAX_EXPANSIONS = 200000, MAX_EXPANSION_DEPTH = 1000 };

bool begin_expansion(Flow *flow, const Node *definition) {
    if (flow->expanded == NONE)
        return false;
    flow->expanded = flow->expansions.count ? flow->expanded + 1 : 0;
    if (flow->expanded > MAX_EXPANSIONS || flow->expansions.count == MAX_EXPANSION_DEPTH) {
        report(flow->diagnostics, SEVERITY_ERROR, flow->expansions.items[0]->span,
               "too many defaults are needed for this: the limit is %d, in %d levels",
               MAX_EXPANSIONS, MAX_EXPANSION_DEPTH);
        flow->expanded = NONE;
        return false;
    }
    FOR_EACH (const Node *, open, flow->expansions)
        if (*open == definition)
            return false;
    PUSH(&flow->expansions, definition);
    return true;
}

/* ---- Enclosing entities ---- */

const Entity *enclosing_instance(const Entity *entity) {
    while (entity && !entity->instance)
        entity = entity->scope;
    return entity;
}

const Entity *enclosing_unit(const Entity *entity) {
    while (entity->scope && !entity->is_library_unit)
        entity = entity->scope;
    return entity;
}
